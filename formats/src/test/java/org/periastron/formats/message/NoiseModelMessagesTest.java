package org.periastron.formats.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.BadInputException;
import org.periastron.formats.Damage;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.significance.Origin;
import org.periastron.search.statistic.GlitchRates;
import org.periastron.search.trigger.BestFit;

class NoiseModelMessagesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/messages-1");
  private static final NoiseModel MODEL =
      NoiseModelMessages.read(SAMPLES.resolve("noise-model.json"));

  @TempDir Path folder;

  @Test
  void theSampleIsReadWholeAndWrittenAgainAsItIs() throws IOException {
    assertThat(MODEL.glitches().values())
        .extracting(GlitchRates.Detector::pulses)
        .containsExactly(6L, 7L);
    assertThat(MODEL.background())
        .extracting(NoiseModel.Counts::detectors)
        .containsExactly(List.of("H1"), List.of("L1"), List.of("H1", "L1"));
    assertThat(NoiseModelMessages.encode(MODEL))
        .isEqualTo(Files.readString(SAMPLES.resolve("noise-model.json")).strip());
  }

  @Test
  void anotherLayoutOrEncodingOfTheSameValuesIsTheSameModel() throws IOException {
    String pretty =
        Json.MAPPER
            .readTree(NoiseModelMessages.encode(MODEL).replace(":128.0", ":128"))
            .toPrettyString();
    assertThat(
            NoiseModelMessages.read(
                Files.writeString(
                    folder.resolve("m"), pretty.replace("\n", "\r\n"), StandardCharsets.UTF_16)))
        .isEqualTo(MODEL);
  }

  @Test
  void damageIsRefusedAndNeverGivesOtherValues() {
    byte[] whole = NoiseModelMessages.encode(MODEL).getBytes(StandardCharsets.UTF_8);
    Damage.assertHandled(
        whole,
        600,
        BadInputException.class,
        bytes ->
            assertThat(NoiseModelMessages.read(Files.write(folder.resolve("m"), bytes)))
                .isEqualTo(MODEL));
    assertThatThrownBy(
            () ->
                NoiseModelMessages.decode(
                    NoiseModelMessages.encode(MODEL).replace("\"pulses\":6", "\"pulses\":8")))
        .hasMessageContaining("checksum");
  }

  @Test
  void aSingleIsReadWithItsOriginAndWrittenAgainAsItIs() throws IOException {
    String message = Files.readString(SAMPLES.resolve("single.json")).strip();
    Candidate single = CandidateMessages.candidate(message);
    assertThat(single.isSingle()).isTrue();
    assertThat(single.origin())
        .extracting(Origin::bestFit)
        .extracting(BestFit::referenceFrequency)
        .isEqualTo(20.0);
    assertThat(CandidateMessages.encode(single)).isEqualTo(message);
  }
}
