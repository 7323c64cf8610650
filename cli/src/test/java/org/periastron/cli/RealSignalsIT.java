package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.cli.SharedBroker.Broker;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;

/**
 * Real events and pyEFPE injections, through Kafka and Flink. The expected values come from a
 * full-length filter with other conditioning, which moves an SNR by a few per cent.
 */
@ExtendWith(SharedBroker.class)
@Timeout(240)
@NeedsSharedData
class RealSignalsIT {
  private static final double SNR_PERCENT = 5;

  /** The reference's times have two decimals, and are for both detectors. */
  private static final double EVENT_SECONDS = 0.02;

  @TempDir Path out;

  /** GW170817's SNR in L1 depends also on how the glitch a second before its end is gated. */
  @ParameterizedTest
  @CsvSource({
    "LOSC_4_V2-1126259446, 1126259462.40, 10.85, 6.54, 5, 30.5, 10",
    "LOSC_4_V2-1135136334, 1135136350.64, 9.56, 7.29, 5, 9.43, 3",
    "GWOSC_4KHZ_R1-1187008867, 1187008882.45, 17.5, 20.5, 10, 1.1978, 0.1"
  })
  void eachEventIsTheLoudestTriggerOfBothLigoDetectorsAndLouderThanAllItsBackground(
      String name,
      BigDecimal time,
      double hanford,
      double livingston,
      double livingstonPercent,
      double chirpMass,
      double percent,
      Broker broker) {
    Run.of(
            "search",
            "--no-measurements",
            "--bank",
            SharedData.file("data/banks/events-bank.csv"),
            "--harmonics",
            "2",
            "--out",
            out,
            broker.flags(),
            files("strain", name))
        .succeeded();

    List<Trigger> triggers = Run.triggers(out);
    assertLoudest(triggers, "H1", GpsTime.of(time), EVENT_SECONDS, hanford, SNR_PERCENT);
    assertLoudest(triggers, "L1", GpsTime.of(time), EVENT_SECONDS, livingston, livingstonPercent);
    Trigger loudest = Collections.min(triggers, Trigger.LOUDEST_FIRST);
    assertThat(loudest.template().binary().chirpMass())
        .isCloseTo(chirpMass, withinPercentage(percent));
    assertThat(triggers)
        .filteredOn(trigger -> Math.abs(trigger.time().secondsSince(loudest.time())) > 0.05)
        .allMatch(trigger -> trigger.snr() < 7);
    Candidate best = Collections.min(Run.candidates(out), Candidate.BEST_FIRST);
    assertThat(best.time().secondsSince(GpsTime.of(time))).isCloseTo(0, within(0.05));
    assertThat(best.farIsUpperLimit()).isTrue();
    // 30 s against itself in steps of 0.1 s is 9,000 s.
    assertThat(best.farHertz()).isBetween(1e-4, 1.4e-4);
    assertThat(best.followUp().detectors()).hasSameSizeAs(files("strain", name));
    assertThat(Run.candidates(out))
        .filteredOn(candidate -> Math.abs(candidate.time().secondsSince(best.time())) < 2)
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "bbh_e030, 1128678910.300, 13.70, 12.60, 15.14, 13.26",
    "nsbh_e030, 1400000140.700, 14.05, 11.42, 14.78, 12.55"
  })
  void eachEccentricInjectionIsFoundByItsOwnTemplate(
      String name,
      BigDecimal time,
      double hanfordDominant,
      double livingstonDominant,
      double hanford,
      double livingston,
      Broker broker) {
    Run.of(
            "search",
            "--no-measurements",
            "--bank",
            SharedData.file("data/injections/" + name + "-bank.csv"),
            "--model",
            "eccentric-3pn",
            "--out",
            out,
            broker.flags(),
            files("injections", name.toUpperCase(Locale.ROOT)))
        .succeeded();

    List<Trigger> triggers = Run.triggers(out);
    Trigger h1 = assertLoudest(triggers, "H1", GpsTime.of(time), 0.002, hanford, 4);
    Trigger l1 = assertLoudest(triggers, "L1", GpsTime.of(time).plus(0.006), 0.002, livingston, 4);
    assertThat(h1.snrDominant())
        .isCloseTo(hanfordDominant, withinPercentage(4))
        .isLessThan(h1.snr());
    assertThat(l1.snrDominant())
        .isCloseTo(livingstonDominant, withinPercentage(4))
        .isLessThan(l1.snr());
    assertThat(List.of(h1, l1)).allMatch(trigger -> trigger.template().id() == 0);
    // The follower is measured at the lead's mean anomaly, and not at its own best.
    assertThat(Collections.min(Run.candidates(out), Candidate.BEST_FIRST).triggers())
        .satisfiesExactly(
            lead -> assertThat(lead).isEqualTo(h1),
            follower -> {
              assertThat(follower.time().secondsSince(l1.time())).isCloseTo(0, within(1e-4));
              assertThat(follower.snr()).isCloseTo(l1.snr(), withinPercentage(1));
            });
  }

  @Test
  void gw170817IsASingleFromHanfordAlone(Broker broker) {
    Run run =
        Run.of(
                "search",
                "--no-measurements",
                "--bank",
                SharedData.file("data/banks/events-bank.csv"),
                "--out",
                out,
                broker.flags(),
                files("strain", "H1_GWOSC_4KHZ_R1-1187008867"))
            .succeeded();
    Candidate best = Collections.min(Run.singles(out), Candidate.BEST_FIRST);
    assertThat(Run.candidates(out)).isEmpty();
    assertThat(best.time().secondsSince(GpsTime.of(1187008882, 450_000_000)))
        .isCloseTo(0, within(0.05));
    assertThat(best.farHertz()).isLessThan(1e-5);
    assertThat(Objects.requireNonNull(best.origin()).bns()).isGreaterThan(0.9);
    assertThat(run.out()).contains("extrapolated");
    assertThat(out.resolve("report.html")).content().contains("Single 1: " + best.id());
    assertThat(out.resolve("coinc/" + best.id() + "/coinc.xml"))
        .content()
        .contains("far_is_extrapolated");
  }

  @Test
  void aSignalInjectedIntoVirgoStrainAt16KilohertzIsFound(Broker broker) throws IOException {
    Path source =
        Files.writeString(
            out.resolve("source.csv"), "mass1,mass2,end_time,snr\n6,5,1186741870.5,25\n");
    Run made =
        Run.of("simulate", "--injections", source, "--out", out, "--into", files("strain", "16KHZ"))
            .succeeded();

    Run.of(
            "search",
            "--no-measurements",
            "--bank",
            source,
            "--out",
            out,
            broker.flags(),
            made.out().lines().toList())
        .succeeded();

    // The time given is at the centre of the Earth, which is 21 ms of light from Virgo.
    assertLoudest(
        Run.triggers(out), "V1", GpsTime.of(1186741870, 500_000_000), 0.025, 25, SNR_PERCENT);
  }

  private static Trigger assertLoudest(
      List<Trigger> triggers,
      String detector,
      GpsTime time,
      double seconds,
      double snr,
      double percent) {
    Trigger loudest = Run.loudest(triggers, detector);
    assertThat(loudest.snr()).as(detector).isCloseTo(snr, withinPercentage(percent));
    assertThat(loudest.time().secondsSince(time)).as(detector).isCloseTo(0, within(seconds));
    return loudest;
  }

  static List<Path> files(String folder, String name) {
    try (Stream<Path> files = Files.list(SharedData.file("data/" + folder))) {
      return files
          .filter(file -> file.getFileName().toString().matches(".*" + name + ".*hdf5"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
