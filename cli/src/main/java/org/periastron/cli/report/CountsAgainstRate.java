package org.periastron.cli.report;

import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.periastron.cli.figure.Axis;
import org.periastron.cli.figure.Figure;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.Seconds;

/**
 * The count of candidates against their inverse false-alarm rate (IFAR). In a time T, noise gives a
 * Poisson count of mean T / IFAR.
 */
final class CountsAgainstRate {
  private static final int POINTS = 200;
  private static final int HEIGHT = 300;

  private CountsAgainstRate() {}

  /** Empty if no candidate has a rate. */
  static Optional<DomContent> of(Findings found) {
    double years =
        found.summary().map(run -> run.background().foregroundSeconds()).orElse(0.0) / Seconds.YEAR;
    List<Candidate> rarest =
        found.candidates().stream()
            .filter(one -> one.farHertz() != null)
            .sorted(Comparator.comparing(CountsAgainstRate::ifar).reversed())
            .toList();
    if (years == 0 || rarest.isEmpty()) {
      return Optional.empty();
    }
    Axis x =
        Axis.around(
            "Inverse false-alarm rate (years)",
            true,
            DoubleStream.concat(
                DoubleStream.of(years, 10 * years),
                rarest.stream().mapToDouble(CountsAgainstRate::ifar)));
    Figure figure =
        new Figure(
            x,
            new Axis("Number at least as rare", 0.5, 2.0 * rarest.size() + 2, true),
            Figure.HALF,
            HEIGHT);
    IntToDoubleFunction ifar = i -> x.low() * Math.pow(x.high() / x.low(), (double) i / POINTS);
    figure.line("background", POINTS + 1, ifar, i -> years / ifar.applyAsDouble(i));
    figure.key("background", "expected from noise");
    for (int sigmas = 1; sigmas <= 2; sigmas++) {
      for (int side : new int[] {-sigmas, sigmas}) {
        double share = new NormalDistribution(null, 0, 1).cumulativeProbability(side);
        figure.line(
            "series" + sigmas,
            POINTS + 1,
            ifar,
            i ->
                Math.max(
                    0.1,
                    new PoissonDistribution(
                            null, Math.min(1e6, years / ifar.applyAsDouble(i)), 1e-12, 10_000_000)
                        .inverseCumulativeProbability(share)));
      }
      figure.key("series" + sigmas, sigmas + "σ Poisson band");
    }
    for (int i = 0; i < rarest.size(); i++) {
      figure.marker("candidate", ifar(rarest.get(i)), i + 1, SearchFigures.tip(rarest.get(i)));
    }
    figure.key("candidate", "candidates");
    return Optional.of(figure.titled("Counts against inverse false-alarm rate"));
  }

  private static double ifar(Candidate candidate) {
    return 1 / (Objects.requireNonNull(candidate.farHertz()) * Seconds.YEAR);
  }
}
