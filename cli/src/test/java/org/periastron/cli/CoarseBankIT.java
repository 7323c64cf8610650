package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.NeedsSharedData;

/** A part of the preset bbh, through its file, Kafka and Flink. */
@ExtendWith(SharedBroker.class)
@Timeout(400)
@Tag("slow")
class CoarseBankIT {
  /**
   * GWTC-3 has a chirp mass of 34 as detected. PyCBC has an SNR of 18.6 in L1, and no trigger in
   * V1.
   */
  @ParameterizedTest
  @CsvSource({"-1262879880-96, 2", "L1_BANDLIMITED-1262879880, 1"})
  @NeedsSharedData
  void gw200112IsFoundWithVirgoAndWithout(
      String files, int detectors, SharedBroker.Broker broker, @TempDir Path out)
      throws IOException {
    Path bank = out.resolve("coarse.hdf");
    Run.of("bank", "generate", "--preset", "bbh", "--chirp-mass", "28:42", "--out", bank)
        .succeeded();

    Run.of(
            "search",
            "--bank",
            bank,
            "--parallelism",
            2,
            "--out",
            out,
            broker.flags(),
            RealSignalsIT.files("real-noise", files))
        .succeeded();

    Candidate best =
        Files.readAllLines(
                out.resolve(detectors == 1 ? ResultFiles.SINGLES : ResultFiles.CANDIDATES))
            .stream()
            .map(CandidateMessages::candidate)
            .min(Candidate.BEST_FIRST)
            .orElseThrow();
    assertThat(best.time().secondsSince(GpsTime.of(1_262_879_936, 90_000_000)))
        .isCloseTo(0, within(0.05));
    assertThat(best.triggers()).hasSize(detectors);
    assertThat(best.triggers().get(0).snr()).isCloseTo(18.6, withinPercentage(3));
    assertThat(best.template().binary().chirpMass()).isCloseTo(34, withinPercentage(10));
    assertThat(Objects.requireNonNull(best.origin()).terrestrial()).isLessThan(0.1);
  }
}
