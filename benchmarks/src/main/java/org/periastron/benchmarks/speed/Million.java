package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.file.PathUtils;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.ResumePoint;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;

/**
 * A {@code search} with a million eccentric templates, which is killed half way and resumed, and
 * one with about 20,000. A template's cost is the whole process's time between two of its savings.
 */
public final class Million {
  private static final String JAVA_OPTIONS = "-Xmx10700m";
  private static final int TEMPLATES = 1_000_000;
  private static final int SECONDS = 128;
  private static final int SMALL_BANK_SECONDS = 1024;
  private static final int SIGNAL_SECOND = 120;

  private final Path folder;
  private final Path results;

  private record Saving(long second, double processorSeconds) {}

  private Million(Path folder) {
    this.folder = folder;
    results = folder.resolve("results");
  }

  public static void run() throws IOException, InterruptedException {
    new Million(Files.createDirectories(Speed.folder().resolve("million"))).measure();
  }

  private void measure() throws IOException, InterruptedException {
    PathUtils.deleteDirectory(Files.createDirectories(results));
    double small =
        search(PlacedBanks.NEUTRON_STARS.file(), simulate(SMALL_BANK_SECONDS), Integer.MAX_VALUE);
    PathUtils.deleteDirectory(results);
    Path bank = folder.resolve("bank.csv");
    List<Template> both = new ArrayList<>(PlacedBanks.TO_TWO_SOLAR_MASSES.templates());
    both.addAll(PlacedBanks.JUST_OVER_TWO.templates());
    CsvBank.write(bank, both.subList(0, TEMPLATES));
    Path strain = simulate(SECONDS);
    System.out.printf(
        "a template costs %.2f times as much in the large bank%n", search(bank, strain, 2) / small);
    search(bank, strain, Integer.MAX_VALUE);
    List<Candidate> found = new ArrayList<>();
    ResultFiles.readCandidates(results, found::add);
    Candidate best = Collections.min(found, Candidate.BEST_FIRST);
    System.out.printf(
        "the best candidate is %.3f s from the injection, with a network SNR of %.1f: %s%n",
        best.time().secondsSince(GpsTime.of(Strain.START + SIGNAL_SECOND, 0)),
        best.networkSnr(),
        best.template());
  }

  private Path simulate(int seconds) throws IOException {
    Path strain = folder.resolve("strain-" + seconds);
    Path signal =
        Files.writeString(
            folder.resolve("signal.csv"),
            "mass1,mass2,eccentricity,end_time,snr\n1.8,1.6,0.25,"
                + (Strain.START + SIGNAL_SECOND)
                + ",15\n");
    Probe.command(
        "simulate",
        "--start",
        "" + Strain.START,
        "--duration",
        "" + seconds,
        "--injections",
        signal.toString(),
        "--overwrite",
        "--out",
        strain.toString());
    return strain;
  }

  /**
   * Kills it after so many savings. It returns the microseconds for a template and a second of one
   * detector.
   */
  private double search(Path bank, Path strain, int savings)
      throws IOException, InterruptedException {
    int templates = CsvBank.read(bank, note -> {}).size();
    Path point = results.resolve("unfinished/resume.json");
    long written = point.toFile().lastModified();
    long began = System.nanoTime();
    List<Saving> saved = new ArrayList<>();
    try (Launched search =
        Build.own()
            .launch(JAVA_OPTIONS, "search", "--bank", bank, "--resume", "--out", results, strain)) {
      while (saved.size() < savings && search.goesOn()) {
        if (point.toFile().lastModified() > written) {
          written = point.toFile().lastModified();
          Optional.ofNullable(ResumePoint.read(point).position())
              .ifPresent(
                  position -> saved.add(new Saving(position.second(), search.processorSeconds())));
        }
      }
      System.out.printf(
          "%d templates: %.0f s, with %.0f s of processor time and %.1f GB at most; saved at %s%n",
          templates,
          (double) (System.nanoTime() - began) / 1e9,
          search.processorSeconds(),
          search.peakGigabytes(),
          saved);
    }
    if (saved.size() < 2) {
      return Double.NaN;
    }
    // Java's compiler is still at work until the middle of a search with the small bank.
    Saving from = saved.get((saved.size() - 1) / 2);
    Saving to = saved.get(saved.size() - 1);
    double microseconds =
        1e6
            * (to.processorSeconds - from.processorSeconds)
            / (double) (to.second - from.second)
            / RunningJob.DETECTORS.size()
            / templates;
    System.out.printf("  %.2f us a template-second%n", microseconds);
    return microseconds;
  }
}
