package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.cli.SharedBroker.Broker;
import org.periastron.formats.bank.BankFormats;
import org.periastron.formats.table.StoredBank;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.NeedsSharedData;

/** The reference SNRs are those of LALSuite's IMRPhenomD in H1 and L1, at its best parameters. */
@ExtendWith(SharedBroker.class)
@Timeout(600)
@NeedsSharedData
class CataloguedEventsIT {
  @TempDir Path out;

  @Test
  void withNoBankEachIsTheBestCandidateWithNearlyAllOfItsSnr(Broker broker) throws IOException {
    Path first = out.resolve("first");
    Run.of(
            "search",
            "--out",
            first,
            broker.flags(),
            RealSignalsIT.files("strain", "LOSC_4_V2-1126259446"))
        .succeeded();

    assertBest(first, "1126259462.42", 24.1);
    assertThat(first.resolve("report.html"))
        .content()
        .contains("H1: whitened strain and template", "L1: whitened strain and template");

    // The others take only the preset's circular templates, which is ten times quicker.
    StoredBank preset = BankFormats.read(first.resolve("bank.csv"), note -> {});
    Path circular = out.resolve("circular.csv");
    BankFormats.write(
        circular,
        new StoredBank(
            preset.templates().stream().filter(template -> template.eccentricity() == 0).toList(),
            preset.origin()),
        20);
    assertBest(search(circular, broker, "strain", "LOSC_4_V2-1135136334"), "1135136350.65", 12.3);
    assertBest(search(circular, broker, "events", "1186741846"), "1186741861.53", 16.1);
    assertBest(search(circular, broker, "events", "data_32s"), "1242442967.44", 13.8);
  }

  private Path search(Path bank, Broker broker, String folder, String name) {
    Run.of(
            "search",
            "--bank",
            bank,
            "--out",
            out.resolve(name),
            broker.flags(),
            RealSignalsIT.files(folder, name))
        .succeeded();
    return out.resolve(name);
  }

  private static void assertBest(Path results, String peak, double snr) {
    Candidate best = Collections.min(Run.candidates(results), Candidate.BEST_FIRST);

    assertThat(best.time().secondsSince(GpsTime.of(new BigDecimal(peak))))
        .isCloseTo(0, within(0.05));
    assertThat(best.farIsUpperLimit()).isTrue();
    assertThat(best.networkSnr()).isBetween(0.95 * snr, 1.15 * snr);
  }
}
