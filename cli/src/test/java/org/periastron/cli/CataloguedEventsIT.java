package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.cli.SharedBroker.Broker;
import org.periastron.cli.report.Wording;
import org.periastron.formats.bank.BankFile;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.search.measurement.Estimate;
import org.periastron.search.measurement.Quantity;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.NeedsSharedData;

/**
 * Real events, with no bank given. The reference SNRs are those of LALSuite's IMRPhenomD in H1 and
 * L1 at its best parameters; for GW200112 it is PyCBC's in L1. The chirp masses are the
 * catalogue's, in the detector frame.
 */
@ExtendWith(SharedBroker.class)
@Timeout(400)
@NeedsSharedData
@Tag("slow")
class CataloguedEventsIT {
  @TempDir Path out;

  @ParameterizedTest
  @CsvSource({
    "strain, LOSC_4_V2-1126259446, 2, 1126259462.42, 24.1, 31",
    "strain, LOSC_4_V2-1135136334, 2, 1135136350.65, 12.3, 9.7",
    "events, 1186741846, 3, 1186741861.53, 16.1, 27",
    "events, data_32s, 2, 1242442967.44, 13.8, 110",
    "real-noise, -1262879880-96, 2, 1262879936.09, 18.6, 34",
    "real-noise, L1_BANDLIMITED-1262879880, 1, 1262879936.09, 18.6, 34"
  })
  void eachIsTheBestCandidateWithNearlyAllOfItsSnr(
      String folder,
      String files,
      int detectors,
      BigDecimal peak,
      double snr,
      double chirpMass,
      Broker broker)
      throws IOException {
    Run run =
        Run.of("search", "--out", out, broker.flags(), RealSignalsIT.files(folder, files))
            .succeeded();

    Candidate best =
        Files.readAllLines(
                out.resolve(detectors == 1 ? ResultFiles.SINGLES : ResultFiles.CANDIDATES))
            .stream()
            .map(CandidateMessages::candidate)
            .min(Candidate.BEST_FIRST)
            .orElseThrow();
    assertThat(BankFile.coarseRegions(out.resolve("bank.csv"))).hasSize(1);
    assertThat(best.time().secondsSince(GpsTime.of(peak))).isCloseTo(0, within(0.05));
    assertThat(best.triggers()).hasSize(detectors);
    assertThat(best.farIsUpperLimit()).isTrue();
    assertThat(best.networkSnr()).isCloseTo(snr, withinPercentage(5));
    assertThat(best.template().binary().chirpMass()).isCloseTo(chirpMass, withinPercentage(10));
    assertThat(Objects.requireNonNull(best.origin()).terrestrial()).isLessThan(0.1);
    Estimate estimate =
        Objects.requireNonNull(
            Objects.requireNonNull(ResultFiles.readMeasurements(out, List.of(best)).get(best.id()))
                .estimate());
    assertThat(estimate.of(Quantity.CHIRP_MASS).median())
        .isCloseTo(chirpMass, withinPercentage(10));
    assertThat(estimate.favoursEccentricity()).isFalse();
    assertThat(estimate.bestFit()).isEqualTo(best.origin().bestFit());
    assertThat(estimate.bestFit().networkSnr()).isCloseTo(snr, withinPercentage(5));
    assertThat(run.out()).contains("under " + Wording.fixed(estimate.upperLimit(), 3));
    assertThat(out.resolve("report.html")).content().contains("L1: whitened strain and template");
  }
}
