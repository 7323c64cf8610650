package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.cli.SharedBroker.Broker;
import org.periastron.formats.bank.BankChecksum;
import org.periastron.formats.bank.BankFormats;
import org.periastron.formats.table.StoredBank;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Template;

/**
 * The reference SNRs are those of LALSuite's IMRPhenomD in H1 and L1, at its best parameters. The
 * chirp masses are the catalogue's, in the detector frame.
 */
@ExtendWith(SharedBroker.class)
@Timeout(600)
@NeedsSharedData
@Tag("slow")
class CataloguedEventsIT {

  private static StoredBank preset;

  @BeforeAll
  @Timeout(600)
  static void placeThePreset(@TempDir Path folder) {
    Run.of("bank", "generate", "--preset", "black-holes", "--out", folder.resolve("bank.csv"))
        .succeeded();
    preset = BankFormats.read(folder.resolve("bank.csv"), note -> {});
  }

  /** Savepoints and noise models name templates by their rows, so these values never change. */
  @Test
  void theBankThatIsPlacedIsTheReleasedPresetOfBlackHoles() {
    assertThat(preset.templates().size()).isEqualTo(20_755);
    assertThat(BankChecksum.of(preset.templates())).isEqualTo(2_399_232_931L);
  }

  /** The preset's circular layer is enough for this event, and is far quicker. */
  @Test
  void withNoBankGw150914IsTheBestCandidateWithNearlyAllOfItsSnr(
      Broker broker, @TempDir Path withNoBank) throws IOException {
    Path circular = Files.writeString(withNoBank.resolve("circular.yaml"), "bank.eccentricity: 0");

    Run.of(
            "search",
            "--config",
            circular,
            "--out",
            withNoBank,
            broker.flags(),
            RealSignalsIT.files("strain", "LOSC_4_V2-1126259446"))
        .succeeded();

    assertThat(BankFormats.read(withNoBank.resolve("bank.csv"), note -> {}).templates())
        .map(Template::binary)
        .containsExactlyElementsOf(
            preset.templates().stream()
                .filter(template -> template.eccentricity() == 0)
                .map(Template::binary)
                .toList());
    assertBest(withNoBank, new BigDecimal("1126259462.42"), 24.1, 31);
    assertThat(withNoBank.resolve("report.html"))
        .content()
        .contains("H1: whitened strain and template", "L1: whitened strain and template");
  }

  /**
   * The whole preset would take a minute for each event. So the bank has every circular template,
   * and the eccentric templates in a range of chirp mass: those that compete for the event.
   */
  @ParameterizedTest
  @CsvSource({
    "strain, LOSC_4_V2-1135136334, 1135136350.65, 12.3, 9.7, 9, 10.5",
    "events, 1186741846, 1186741861.53, 16.1, 27, 20, 40",
    "events, data_32s, 1242442967.44, 13.8, 110, 30, 150"
  })
  void amongThePresetsEccentricTemplatesEachOtherEventIsTheBestCandidate(
      String folder,
      String name,
      BigDecimal peak,
      double snr,
      double chirpMass,
      double lightest,
      double heaviest,
      Broker broker,
      @TempDir Path out)
      throws IOException {
    Range competing = new Range(lightest, heaviest);
    List<Template> templates =
        preset.templates().stream()
            .filter(
                template ->
                    template.eccentricity() == 0
                        || competing.contains(template.binary().chirpMass()))
            .toList();
    assertThat(templates.stream().filter(template -> template.eccentricity() > 0).count())
        .isGreaterThan(500);
    Path bank = out.resolve("part.csv");
    BankFormats.write(bank, new StoredBank(templates, preset.origin()), 20);

    Run.of(
            "search",
            "--bank",
            bank,
            "--out",
            out,
            broker.flags(),
            RealSignalsIT.files(folder, name))
        .succeeded();

    assertBest(out, peak, snr, chirpMass);
  }

  private static void assertBest(Path results, BigDecimal peak, double snr, double chirpMass) {
    Candidate best = Collections.min(Run.candidates(results), Candidate.BEST_FIRST);

    assertThat(best.time().secondsSince(GpsTime.of(peak))).isCloseTo(0, within(0.05));
    assertThat(best.farIsUpperLimit()).isTrue();
    assertThat(best.networkSnr()).isCloseTo(snr, withinPercentage(5));
    assertThat(best.template().binary().chirpMass()).isCloseTo(chirpMass, withinPercentage(10));
  }
}
