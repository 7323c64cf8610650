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
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.cli.SharedBroker.Broker;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.SharedData;

/**
 * Real events and pyEFPE injections, through Kafka and Flink. The expected values come from a
 * full-length filter with other conditioning, hence 90% to 115%.
 */
@ExtendWith(SharedBroker.class)
@Timeout(240)
class RealSignalsIT {
  @TempDir Path out;

  @ParameterizedTest
  @CsvSource({
    "LOSC_4_V2-1126259446, 1126259462.40, 10.85, 6.54, 30.5, 10",
    "LOSC_4_V2-1135136334, 1135136350.64, 9.56, 7.29, 9.43, 3",
    "GWOSC_4KHZ_R1-1187008867, 1187008882.45, 17.5, 20.5, 1.1978, 0.1"
  })
  void eachEventIsTheLoudestTriggerOfBothLigoDetectors(
      String name,
      BigDecimal time,
      double hanford,
      double livingston,
      double chirpMass,
      double percent,
      Broker broker)
      throws IOException {
    Run.of(
            "search",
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
    assertLoudest(triggers, "H1", GpsTime.of(time), hanford);
    assertLoudest(triggers, "L1", GpsTime.of(time), livingston);
    Trigger loudest = Collections.min(triggers, Trigger.LOUDEST_FIRST);
    assertThat(loudest.template().binary().chirpMass())
        .isCloseTo(chirpMass, withinPercentage(percent));
    assertThat(triggers)
        .filteredOn(trigger -> Math.abs(trigger.time().secondsSince(loudest.time())) > 0.05)
        .allMatch(trigger -> trigger.snr() < 7);
  }

  @ParameterizedTest
  @CsvSource({"bbh_e030, 1128678910.300, 13.70, 12.60", "nsbh_e030, 1400000140.700, 14.05, 11.42"})
  void eachEccentricInjectionIsFoundByItsOwnTemplate(
      String name, BigDecimal time, double hanford, double livingston, Broker broker)
      throws IOException {
    Run.of(
            "search",
            "--bank",
            SharedData.file("data/injections/" + name + "-bank.csv"),
            "--model",
            "eccentric-3pn",
            "--harmonics",
            "2",
            "--out",
            out,
            broker.flags(),
            files("injections", name.toUpperCase(Locale.ROOT)))
        .succeeded();

    List<Trigger> triggers = Run.triggers(out);
    assertThat(assertLoudest(triggers, "H1", GpsTime.of(time), hanford).template().id()).isZero();
    assertThat(
            assertLoudest(triggers, "L1", GpsTime.of(time).plus(0.006), livingston).template().id())
        .isZero();
  }

  @Test
  void aSignalInjectedIntoVirgoStrainAt16KilohertzIsFound(Broker broker) throws IOException {
    Path source =
        Files.writeString(
            out.resolve("source.csv"), "mass1,mass2,end_time,snr\n6,5,1186741870.5,25\n");
    Run made =
        Run.of("simulate", "--injections", source, "--out", out, "--into", files("strain", "16KHZ"))
            .succeeded();

    Run.of("search", "--bank", source, "--out", out, broker.flags(), made.out().lines().toList())
        .succeeded();

    assertLoudest(Run.triggers(out), "V1", GpsTime.of(1186741870, 500_000_000), 25);
  }

  private static Trigger assertLoudest(
      List<Trigger> triggers, String detector, GpsTime time, double snr) {
    Trigger loudest = Run.loudest(triggers, detector);
    assertThat(loudest.snr()).as(detector).isBetween(0.9 * snr, 1.15 * snr);
    assertThat(loudest.time().secondsSince(time)).as(detector).isCloseTo(0, within(0.05));
    return loudest;
  }

  private static List<Path> files(String folder, String name) throws IOException {
    try (Stream<Path> files = Files.list(SharedData.file("data/" + folder))) {
      return files
          .filter(file -> file.getFileName().toString().matches(".*" + name + ".*hdf5"))
          .toList();
    }
  }
}
