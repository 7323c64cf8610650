package org.periastron.formats.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;

/** One message of each kind, as a job of commit f3c4b63 sent it. The samples are never changed. */
class SecondReleaseMessagesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/messages-f3c4b63");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trigger",
        "progress",
        "candidate",
        "single",
        "warning",
        "background",
        "noise-model",
        "load"
      })
  void everyFieldSurvivesBeingReadAndWrittenAgain(String kind) throws IOException {
    String message = text(kind);
    String again =
        switch (kind) {
          case "trigger" -> ResultMessages.encode(ResultMessages.trigger(message));
          case "progress" -> ResultMessages.encode(ResultMessages.progress(message));
          case "load" -> ResultMessages.encode(ResultMessages.load(message));
          case "background" -> CandidateMessages.encode(CandidateMessages.background(message));
          case "noise-model" -> NoiseModelMessages.encode(NoiseModelMessages.decode(message));
          default -> CandidateMessages.encode(CandidateMessages.candidate(message));
        };

    JsonNode written = Json.MAPPER.readTree(again);
    Json.MAPPER
        .readTree(message)
        .forEachEntry((name, value) -> assertThat(written.get(name)).as(name).isEqualTo(value));
  }

  /** The signal had an SNR of 30 in each detector, and merged at 136.5 s. */
  @Test
  void aCandidateNamesTheWarningThatCameBeforeIt() throws IOException {
    Candidate candidate = CandidateMessages.candidate(text("candidate"));
    Candidate warning = CandidateMessages.candidate(text("warning"));
    Origin origin = Objects.requireNonNull(candidate.origin());

    assertThat(candidate.firstWarning()).isEqualTo("H1L1-91-2867200259036-10s");
    assertThat(warning.firstWarning()).isEqualTo(candidate.firstWarning());
    assertThat(warning.secondsBeforeMerger()).isEqualTo(5);
    assertThat(Stream.of(candidate, warning))
        .allSatisfy(
            event ->
                assertThat(event.time().secondsSince(GpsTime.of(1_400_000_000, 0)))
                    .isCloseTo(136.5, within(0.1)));
    assertThat(origin.terrestrial()).isLessThan(1e-6);
    assertThat(Objects.requireNonNull(origin.bestFit()).networkSnr())
        .isCloseTo(Math.hypot(30, 30), within(2.0));
  }

  @Test
  void aSingleAndTheCountsOfMessagesAreRead() throws IOException {
    BackgroundCurve curve = CandidateMessages.background(text("background"));

    assertThat(CandidateMessages.candidate(text("single")).triggers())
        .extracting(Trigger::detector)
        .containsExactly("H1");
    assertThat(curve.warningMessages()).isEqualTo(6);
    assertThat(curve.singleMessages()).isEqualTo(3);
    assertThat(NoiseModelMessages.decode(text("noise-model")).foregroundSeconds()).isEqualTo(174.7);
  }

  @Test
  void causallyWhitenedStrainKeepsItsPhases() throws IOException {
    byte[] message = Files.readAllBytes(SAMPLES.resolve("strain.avro"));
    StrainSegment segment = StrainMessages.decode(message);

    assertThat(segment.samples()).hasSize(SAMPLE_RATE);
    assertThat(segment.spectrum().orElseThrow().phases()).isNotEmpty();
    assertThat(StrainMessages.encode(segment)).isEqualTo(message);
  }

  private static String text(String kind) throws IOException {
    return Files.readString(SAMPLES.resolve(kind + ".json"));
  }
}
