package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.periastron.formats.bank.BankFile;
import org.periastron.formats.table.CsvBank;
import org.periastron.waveform.bank.Template;

/** The placed banks that speed is measured with. Each is placed once, and kept. */
enum PlacedBanks {
  NEUTRON_STARS("--chirp-mass 1.2:1.2075 --mass-ratio 1:1.5 --eccentricity 0:0.3"),
  MIXED("--chirp-mass 2.825:2.9 --mass-ratio 4:7 --eccentricity 0:0.3"),
  WIDER_NEUTRON_STARS("--chirp-mass 1.3:1.335 --mass-ratio 1:1.5 --eccentricity 0:0.3"),
  WIDER_MIXED("--chirp-mass 3:3.4 --mass-ratio 4:7 --eccentricity 0:0.3"),
  LIGHT_BLACK_HOLES("--mass1 5:15 --mass2 5:15 --eccentricity 0:0.3"),
  CIRCULAR_NEUTRON_STARS("--mass1 1.2:1.8 --mass2 1.2:1.8"),
  AROUND_THE_USUAL_STARS("--chirp-mass 1.215:1.2225 --mass-ratio 1:1.5 --eccentricity 0:0.3"),
  HEAVY_BLACK_HOLES("--mass1 10:50 --mass2 10:50 --min-match 0.978"),
  TO_TWO_SOLAR_MASSES("--mass1 1.25:2 --mass2 1.25:2 --eccentricity 0:0.3 --max-templates 5000000"),
  JUST_OVER_TWO("--mass1 2:2.12 --mass2 1.25:2 --eccentricity 0:0.3");

  private final String region;

  PlacedBanks(String region) {
    this.region = region;
  }

  Path file() throws IOException {
    return placed("", region);
  }

  Path coarseFile() throws IOException {
    return placed("-coarse", region + " --coarse");
  }

  /** It prints how long placing took, if it had to be done. */
  private Path placed(String suffix, String flags) throws IOException {
    Path file = Speed.folder().resolve(name().toLowerCase(Locale.ROOT) + suffix + ".csv");
    if (!Files.exists(file)) {
      long began = System.nanoTime();
      double seconds =
          Probe.command(
              Stream.concat(
                      Stream.of("bank", "generate", "--out", file.toString()),
                      Arrays.stream(flags.split(" ")))
                  .toArray(String[]::new));
      System.out.printf(
          "%s%s: placed in %.0f s, and %.1f ms of processor time a template%n",
          this,
          suffix,
          (double) (System.nanoTime() - began) / 1e9,
          1000 * seconds / BankFile.read(file, note -> {}).size());
    }
    return file;
  }

  List<Template> templates() throws IOException {
    return CsvBank.read(file(), note -> {});
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
