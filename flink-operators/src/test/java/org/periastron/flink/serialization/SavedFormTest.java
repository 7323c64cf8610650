package org.periastron.flink.serialization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.identity.SearchIdentity;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.PeakRule;
import org.periastron.search.significance.KeptCandidate;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * The saved bytes of every piece of state. Those of version 1 come from the release that wrote
 * them. A sample is never changed: for a new version, add another.
 */
class SavedFormTest {
  private static final Path SAVEPOINT =
      SharedData.checkout().resolve("cli/src/test/resources/long-run-1/savepoint");
  private static final Path MESSAGES =
      SharedData.checkout().resolve("formats/src/test/resources/messages-1");

  /** A field that only one piece of version 1 starts with or has. */
  private static final Map<String, String> MARKS =
      Map.of(
          "frames",
          "conditioner",
          "validation",
          "levels",
          "identity",
          "parts",
          "watermark",
          "reached",
          "peaks",
          "fresh",
          "ranking",
          "standings");

  /** The versions that must be read, where those are not just the first and the newest. */
  private static final Map<String, List<Integer>> RELEASED =
      Map.of("ranking", List.of(1, 3, 4), "shard", List.of(2, 3), "frames", List.of(1, 2, 3));

  static Stream<Codec<?>> saved() {
    // The first is never saved, and the sample of frames holds the second.
    return Codecs.ALL.stream()
        .filter(codec -> !List.of(Codecs.FOUND, Codecs.CONDITIONER).contains(codec));
  }

  @ParameterizedTest
  @MethodSource("saved")
  <T> void everyVersionIsReadAndWrittenAgainAsTheSampleOfTheNewest(Codec<T> codec)
      throws IOException {

    for (int version : RELEASED.getOrDefault(codec.id(), List.of(1, codec.getVersion()))) {
      assertThat(codec.serialize(codec.deserialize(version, sample(codec, version))))
          .as("%s %d", codec.id(), version)
          .isEqualTo(sample(codec, codec.getVersion()));
    }
    assertThatThrownBy(() -> codec.deserialize(codec.getVersion() + 1, new byte[0]))
        .hasMessageContaining("needs a later release");
  }

  /**
   * These come from a search with the likelihood ratio, which the samples above know nothing of.
   */
  @ParameterizedTest
  @CsvSource({"peaks, 3", "ranking, 3", "ranking, 4", "candidate, 4", "identity, 3"})
  void theLikelihoodRatiosStateIsReadWhole(String id, int version) throws IOException {
    Codec<?> codec =
        Codecs.ALL.stream().filter(one -> one.id().equals(id)).findFirst().orElseThrow();

    assertThat(again(codec, version, likelihood(id, version)))
        .isEqualTo(likelihood(id, codec.getVersion()));
  }

  private static byte[] likelihood(String id, int version) throws IOException {
    return Files.readAllBytes(
        Path.of("src/test/resources/saved-forms", id + "-" + version + "-likelihood"));
  }

  private static <T> byte[] again(Codec<T> codec, int version, byte[] saved) throws IOException {
    return codec.serialize(codec.deserialize(version, saved));
  }

  @ParameterizedTest
  @MethodSource("saved")
  void aCodecArrivesFromAJobGraphWithItsReaders(Codec<?> codec) throws Exception {
    assertThat(InstantiationUtil.clone(codec)).isSameAs(codec);
  }

  @Test
  void theLongSavepointHoldsEveryKindOfCandidate() throws IOException {
    RankerState state = Codecs.RANKING.deserialize(1, sample(Codecs.RANKING, 1));

    assertThat(state.candidates()).filteredOn(KeptCandidate::signal).hasSize(3);
    assertThat(state.candidates())
        .anyMatch(kept -> kept.signal() && kept.ownLouder() == null)
        .anyMatch(kept -> kept.signal() && kept.ownLouder() != null)
        .anyMatch(KeptCandidate::sidePeak);
  }

  @Test
  void aBackgroundOfVersionOneKeepsItsRuleForSideLobes() throws IOException {
    assertThat(Codecs.PEAKS.deserialize(1, sample(Codecs.PEAKS, 1)).rules().peakRule())
        .isEqualTo(PeakRule.FIRST_RELEASE);
  }

  @Test
  void aFieldThatIsAbsentIsAnErrorAndNotZero() throws IOException {
    byte[] bytes = new SmileMapper().writeValueAsBytes(Map.of("levels", List.of(1.0)));

    assertThatThrownBy(() -> Codecs.VALIDATION.deserialize(1, bytes))
        .isInstanceOf(IOException.class);
  }

  @Test
  void anIdentityIsComparedByValueAsFarAsItsVersionKnowsIt() throws IOException {
    SearchSettings settings =
        SearchSettings.defaults().withTimeSlides(400).withStatistic(Statistic.GAUSSIAN);
    SearchIdentity first = Codecs.IDENTITY.deserialize(1, sample(Codecs.IDENTITY, 1));
    SearchIdentity exact =
        Codecs.IDENTITY.deserialize(
            3, Codecs.IDENTITY.serialize(identity(settings.withSnrThreshold(3.6))));
    SearchIdentity near = identity(settings.withSnrThreshold(3.600000001));

    assertThat(first.statistic()).isEqualTo(Statistic.GAUSSIAN);
    assertThatCode(() -> near.requireSameAs(first)).doesNotThrowAnyException();
    assertThatThrownBy(() -> near.requireSameAs(exact))
        .hasMessageContaining("search.snr_threshold was 3.6 and is 3.600000001");
  }

  @Test
  void anIdentityWithAPartThatThisReleaseLacksIsRefused() throws IOException {
    JsonNode saved = new SmileMapper().readTree(sample(Codecs.IDENTITY, 1));
    ((ObjectNode) saved.get("parts")).put("search.colour", "blue");

    assertThatThrownBy(
            () -> Codecs.IDENTITY.deserialize(1, new SmileMapper().writeValueAsBytes(saved)))
        .hasMessageContaining("search.colour");
  }

  private static SearchIdentity identity(SearchSettings settings) {
    return SearchIdentity.of(
        new BankPlan(
                IntStream.range(0, 40)
                    .mapToObj(i -> new Template(i, Binary.withoutSpin(9 + i / 4.0, 9), i % 2 / 5.0))
                    .toList(),
                settings)
            .search());
  }

  private static byte[] sample(Codec<?> codec, int version) throws IOException {
    Path own = Path.of("src/test/resources/saved-forms", codec.id() + "-" + version);
    if (Files.exists(own)) {
      return Files.readAllBytes(own);
    }
    String mark = MARKS.get(codec.id());
    return mark != null
        ? inTheSavepoint(mark)
        : Files.readAllBytes(
            MESSAGES.resolve(codec.id() + (codec.equals(Codecs.STRAIN) ? ".avro" : ".json")));
  }

  /**
   * A saved value is its version, its length, and Smile, which starts with ":)" and a line feed.
   */
  private static byte[] inTheSavepoint(String field) throws IOException {
    try (Stream<Path> files = Files.list(SAVEPOINT)) {
      for (Path file : files.sorted().toList()) {
        byte[] bytes = Files.readAllBytes(file);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        for (int at = text.indexOf(":)\n"); at >= 0; at = text.indexOf(":)\n", at + 1)) {
          if (ByteBuffer.wrap(bytes).getInt(at - 8) == 1) {
            byte[] value =
                Arrays.copyOfRange(bytes, at, at + ByteBuffer.wrap(bytes).getInt(at - 4));
            if (new SmileMapper().readTree(value).has(field)) {
              return value;
            }
          }
        }
      }
    }
    throw new AssertionError("the savepoint has no state with the field " + field);
  }
}
