package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.periastron.search.Statistic;

/**
 * A whole {@code search} with a small bank, as bin/periastron runs it, against an earlier build and
 * against {@code pycbc_inspiral}. The strain is like that of the Gaussian challenge.
 */
final class WholeSearch {
  private static final int SECONDS = 8192;

  private WholeSearch() {}

  static void run(Path folder, Optional<Build> release) throws IOException, InterruptedException {
    PlacedBanks bank = PlacedBanks.HEAVY_BLACK_HOLES;
    Path strain = WatchedSearch.simulate(folder.resolve("long-strain"), SECONDS, "");
    Rounds rounds = new Rounds();
    rounds.add(
        "pycbc_inspiral",
        new PeerEnvironment(folder, PeerEnvironment.Program.PYCBC)
            .number(
                "pycbc_offline.py",
                bank.file().toAbsolutePath().toString(),
                strain.toAbsolutePath().toString()));
    if (release.isPresent()) {
      rounds.add(
          "the release", search(release.get(), bank.file(), strain, "search.snr_threshold: 4.5"));
    }
    for (Statistic statistic : Statistic.values()) {
      rounds.add(
          statistic.toString(),
          search(Build.own(), bank.file(), strain, "coincidence.statistic: " + statistic));
    }
    System.out.println(
        bank + ", " + bank.templates().size() + " templates, " + SECONDS + " s of two detectors");
    rounds.print("s");
    for (Statistic statistic : Statistic.values()) {
      for (String other :
          release.isPresent()
              ? List.of("the release", "pycbc_inspiral")
              : List.of("pycbc_inspiral")) {
        rounds.printRatio(statistic + ", speed over " + other, other, statistic.toString());
      }
    }
  }

  private static double search(Build build, Path bank, Path strain, String setting)
      throws IOException, InterruptedException {
    Path config = Files.writeString(strain.resolveSibling("search.yaml"), setting);
    try (Launched search =
        build.launch(
            "",
            "search",
            "--bank",
            bank,
            "--config",
            config,
            "--overwrite",
            "--out",
            strain.resolveSibling(build.name()),
            strain)) {
      search.await();
      return search.processorSeconds();
    }
  }
}
