package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.periastron.formats.bank.BankFormats;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.Statistic;
import org.periastron.waveform.bank.Template;

/**
 * This build and an earlier one in turn, each in a process of its own, on the same placed banks.
 */
final class AgainstRelease {
  private static final int ROUNDS = 7;
  private static final String CIRCULAR = "--mass1 1.2:1.8 --mass2 1.2:1.8";
  private static final String ECCENTRIC = " --eccentricity 0:0.3";

  private final Path folder;
  private final Build release;

  AgainstRelease(Path folder, Path checkout) {
    this.folder = folder;
    release = Build.in(checkout);
  }

  void filters() throws IOException {
    filter("neutron stars", "--chirp-mass 1.2:1.203 --mass-ratio 1:1.5" + ECCENTRIC);
    filter("mixed", "--chirp-mass 2.825:2.85 --mass-ratio 4:7" + ECCENTRIC);
    filter("light black holes", "--mass1 5:15 --mass2 5:15" + ECCENTRIC);
    filter("circular neutron stars", CIRCULAR);
  }

  /** A whole {@code search}, from the start of Java to the report, with each statistic. */
  void jobs() throws IOException {
    job("heavy black holes", "--mass1 10:50 --mass2 10:50 --min-match 0.982", 4096);
    job("circular neutron stars", CIRCULAR, 512);
  }

  private void filter(String title, String region) throws IOException {
    Path bank = place(title, region);
    Rounds rounds = new Rounds();
    Rounds ready = new Rounds();
    Rounds bytes = new Rounds();
    try (Build.Running old = release.start();
        Build.Running own = Build.own().start()) {
      Map<String, Build.Running> both = new TreeMap<>(Map.of("release", old, "now", own));
      for (Map.Entry<String, Build.Running> build : both.entrySet()) {
        ready.add("ready, " + build.getKey(), build.getValue().ask("load", bank));
        bytes.add("size, " + build.getKey(), build.getValue().ask("bytes") / 1000);
      }
      for (int round = 0; round < ROUNDS; round++) {
        rounds.add("release", old.ask("filter"));
        rounds.add("now", own.ask("filter"));
      }
    }
    rounds.print("us");
    rounds.printRatio("speed over the release's", "release", "now");
    ready.print("us");
    bytes.print("kB");
  }

  private void job(String title, String region, int seconds) throws IOException {
    Path bank = place(title, region);
    Path strain = folder.resolve("strain-" + seconds);
    Probe.command(
        "simulate",
        "--duration",
        "" + seconds,
        "--sample-rate",
        "2048",
        "--overwrite",
        "--out",
        strain.toString());
    Rounds rounds = new Rounds();
    rounds.add("release", search(release, bank, strain, "search.snr_threshold: 4.5"));
    for (Statistic statistic : Statistic.values()) {
      rounds.add(
          statistic.toString(),
          search(Build.own(), bank, strain, "coincidence.statistic: " + statistic));
    }
    System.out.println("  " + seconds + " s of two detectors");
    rounds.print("s");
    for (Statistic statistic : Statistic.values()) {
      rounds.printRatio("cost over the release's, " + statistic, statistic.toString(), "release");
    }
  }

  private double search(Build build, Path bank, Path strain, String setting) throws IOException {
    Path config = Files.writeString(folder.resolve("search.yaml"), setting);
    try (Build.Running running = build.start()) {
      return running.ask(
          "search",
          "--bank",
          bank,
          "--config",
          config,
          "--overwrite",
          "--out",
          folder.resolve(build.name()),
          strain);
    }
  }

  /** With no comments, which the release may not know. */
  private Path place(String title, String region) {
    Path bank = folder.resolve("bank.csv");
    Probe.command(
        Stream.concat(
                Stream.of("bank", "generate", "--overwrite", "--out", bank.toString()),
                Arrays.stream(region.split(" ")))
            .toArray(String[]::new));
    List<Template> templates = BankFormats.read(bank, note -> {}).templates();
    CsvBank.write(bank, templates);
    System.out.println(title + ", " + templates.size() + " templates");
    return bank;
  }
}
