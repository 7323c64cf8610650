package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;

/**
 * A {@code search} with a large bank, which is killed half way, resumed, and must find a signal.
 */
public final class LargeBank {
  private static final String JAVA_OPTIONS = "-Xmx10700m";
  private static final int MILLION = 1_000_000;

  /** The binary of the signal in each bank. The rest get neutron stars. */
  private static final Map<String, String> MASSES = Map.of("nsbh", "9,1.5", "bbh", "12,9");

  private LargeBank() {}

  /** Takes the name of a preset, or {@code million} for a fine bank of that many neutron stars. */
  public static void run(String name) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Speed.folder().resolve("large"));
    Path results = WatchedSearch.emptied(folder.resolve("results"));
    boolean fine = name.equals("million");
    String bank = fine ? "--bank=" + million(folder.resolve("bank.csv")) : "--preset=" + name;
    // By then most templates lie wholly on data, and the slides are full.
    long warm = Strain.START + (fine ? 32 : 160);
    int seconds = fine ? 128 : 384;
    GpsTime end = GpsTime.of(Strain.START + seconds - 8, 0);
    Path strain =
        WatchedSearch.simulate(
            folder.resolve("strain"),
            seconds,
            "mass1,mass2,eccentricity,end_time,snr\n%s,0.25,%d,15\n"
                .formatted(MASSES.getOrDefault(name, "1.8,1.6"), end.seconds()));
    try (WatchedSearch search =
        new WatchedSearch(Build.own(), JAVA_OPTIONS, bank, results, strain)) {
      WatchedSearch.Saving from = search.await(saving -> saving.second() >= warm);
      WatchedSearch.Saving to = search.await(saving -> saving.second() >= from.second() + 32);
      System.out.printf(
          "%s takes %.2f cores for two detectors. Until the kill at %d s of data: %s%n",
          name, to.costSince(from), to.second() - Strain.START, search);
    }
    try (WatchedSearch search =
        new WatchedSearch(Build.own(), JAVA_OPTIONS, bank, results, strain)) {
      search.finish();
      System.out.println("resumed: " + search);
    }
    List<Candidate> found = new ArrayList<>();
    ResultFiles.readCandidates(results, found::add);
    Candidate best = Collections.min(found, Candidate.BEST_FIRST);
    System.out.printf(
        "the best candidate is %.3f s from the injection, with a network SNR of %.1f: %s%n",
        best.time().secondsSince(end), best.networkSnr(), best.template());
  }

  private static Path million(Path file) throws IOException {
    List<Template> both = new ArrayList<>(PlacedBanks.TO_TWO_SOLAR_MASSES.templates());
    both.addAll(PlacedBanks.JUST_OVER_TWO.templates());
    CsvBank.write(file, both.subList(0, MILLION));
    return file;
  }
}
