package org.periastron.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.periastron.search.SearchSettings;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.template.BankPlan;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;

/**
 * Counts the candidates in simulated noise below several false-alarm rates, against rate times
 * time.
 */
final class FalseAlarms {
  private static final int SECONDS = 40_000;

  private FalseAlarms() {}

  static void run() {
    Range masses = new Range(8, 13);
    List<Template> bank =
        Placement.over(Region.ofMasses(masses, masses, new Range(0, 0.3)), 0).place(count -> {});
    CandidateSearch search =
        SimulatedRun.search(
                List.of(new BankPlan(bank, SearchSettings.defaults())), SECONDS, 1, List.of())
            .get(0);

    BackgroundCurve background = search.background().orElseThrow();
    System.out.printf(
        Locale.ROOT,
        "%d templates, %.0f s, %.0f days of background, %d  candidates%n",
        bank.size(),
        background.foregroundSeconds(),
        background.backgroundSeconds() / 86_400,
        search.candidates().size());
    System.out.println(" rate (Hz)  expected  found  deviations");
    for (double expected : new double[] {1, 3, 10, 30, 100, 300, 500}) {
      double rate = expected / background.foregroundSeconds();
      long found =
          search.candidates().stream()
              .filter(candidate -> Objects.requireNonNull(candidate.farHertz()) <= rate)
              .count();
      System.out.printf(
          Locale.ROOT,
          "%10.1e %9.0f %6d %11.1f%n",
          rate,
          expected,
          found,
          ((double) found - expected) / Math.sqrt(expected));
    }
  }
}
