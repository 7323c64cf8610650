package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.periastron.formats.bank.BankFile;

/**
 * The whole job with a coarse bank, against the job with a fine bank of the same region. The fine
 * bank runs on an earlier build, if one is given.
 */
final class CoarseSpeed {
  private static final int STRAIN_SECONDS = 16_384;

  /** By then the longest dominant harmonic lies on data, and the slides are full. */
  private static final int WARM_SECONDS = 300;

  /**
   * In seconds of processor time: how long Java's compiler is left to work, and the least that is
   * then measured. Beside a fine bank the compiler hardly counts, so that search waits only for its
   * data.
   */
  private static final double COMPILING_SECONDS = 170;

  private static final double MEASURED_SECONDS = 45;

  private final Path folder;
  private final Build fineBuild;
  private final Path strain;

  CoarseSpeed(Path folder, Optional<Build> release) throws IOException {
    this.folder = folder;
    fineBuild = release.orElseGet(Build::own);
    strain = WatchedSearch.simulate(folder.resolve("noise"), STRAIN_SECONDS, "");
  }

  void regions(PlacedBanks... banks) throws IOException, InterruptedException {
    double peer =
        new PeerEnvironment(folder, PeerEnvironment.Program.MATCHEDFILTER)
            .number("hierarchical_peer.py");
    System.out.printf("matchedfilter's kernel: %.3f us a template-second%n", peer);
    for (PlacedBanks bank : banks) {
      int templates = bank.templates().size();
      System.out.printf(
          "%s: %d fine templates, and %d coarse%n",
          bank, templates, BankFile.read(bank.coarseFile(), note -> {}).size());
      double coarse = compare("--bank=" + bank.file(), "--bank=" + bank.coarseFile());
      System.out.printf(
          "  %.2f million fine templates a core; %.2f times the speed of matchedfilter's kernel alone%n",
          2e-6 * templates / coarse, 2e-6 * templates * peer / coarse);
    }
  }

  /** The search with no bank, for each second and from start to end on 32 s. */
  void presets() throws IOException, InterruptedException {
    System.out.println("bbh against black-holes");
    WatchedSearch.emptied(Build.CACHE);
    Path brief = WatchedSearch.simulate(folder.resolve("brief"), 32, "");
    for (String cache : List.of("placing the bank", "with the bank in the cache")) {
      double fine = startToEnd(fineBuild, "--preset=black-holes", brief, cache);
      System.out.printf(
          "    %.1f times as fast%n", fine / startToEnd(Build.own(), "--preset=bbh", brief, cache));
    }
    compare("--preset=black-holes", "--preset=bbh");
  }

  private double startToEnd(Build build, String bank, Path brief, String cache)
      throws IOException, InterruptedException {
    try (WatchedSearch search = start(build, bank, brief)) {
      double seconds = search.finish();
      System.out.printf("  32 s, %s, %s: %s%n", bank, cache, search);
      return seconds;
    }
  }

  /** Returns the cores that the coarse bank takes. */
  private double compare(String fineBank, String coarseBank)
      throws IOException, InterruptedException {
    double fine = cores(fineBuild, fineBank, 0);
    double coarse = cores(Build.own(), coarseBank, COMPILING_SECONDS);
    System.out.printf(
        "  a second of two detectors: %.1f ms fine, %.1f ms coarse; %.1f times as fast%n",
        1000 * fine, 1000 * coarse, fine / coarse);
    return coarse;
  }

  private double cores(Build build, String bank, double compiling)
      throws IOException, InterruptedException {
    try (WatchedSearch search = start(build, bank, strain)) {
      WatchedSearch.Saving from =
          search.await(
              saving ->
                  saving.second() > Strain.START + WARM_SECONDS
                      && saving.processorSeconds() > compiling);
      return search
          .await(saving -> saving.processorSeconds() > from.processorSeconds() + MEASURED_SECONDS)
          .costSince(from);
    }
  }

  private WatchedSearch start(Build build, String bank, Path data) throws IOException {
    return new WatchedSearch(
        build, "", bank, WatchedSearch.emptied(folder.resolve("results")), data);
  }
}
