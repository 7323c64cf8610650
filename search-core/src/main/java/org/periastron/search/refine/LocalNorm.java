package org.periastron.search.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.template.Bands;
import org.periastron.search.template.HarmonicOverlap;
import org.periastron.search.trigger.Correlation;

/**
 * σ² of a peak's neighbours, in one detector. The harmonics of a short template overlap, and may
 * nearly cancel at some mean anomaly l. A neighbour turns them against each other, so with the
 * peak's own σ² it would seem far louder than it is. For terms a and b of one band, with the
 * overlap c,
 *
 * <pre>σ²(x, l) = σ²(l) + Σ 2 σ_a σ_b Re[c (exp(i (Δ_a - Δ_b)) - 1) exp(i (j_a - j_b) l)]</pre>
 */
final class LocalNorm {
  /** A pair of terms is left out if 2 σ_a σ_b |c| is under this share of the least σ²(l). */
  private static final double FAINT = 5e-4;

  /** A neighbour's σ² is never taken as under this share of the peak's, since the sum is rough. */
  private static final double LEAST = 0.5;

  private final double[] totals;
  private final List<Pair> pairs = new ArrayList<>();

  /** Two terms by their indices, with 2 σ_a σ_b c. */
  private record Cross(int a, int b, double real, double imaginary) {}

  /** The crosses of two harmonics. {@code apart} is j_a - j_b. */
  private record Pair(int apart, List<Cross> crosses) {}

  /** {@code terms} are those of the {@link LocalMetric}. */
  LocalNorm(Correlation data, int[] terms) {
    totals = data.totals();
    double faint = FAINT * StatUtils.min(totals);
    for (HarmonicOverlap overlap : data.overlaps()) {
      List<Cross> crosses = new ArrayList<>();
      for (int i = 0; i < overlap.coherence().length / 2; i++) {
        int band = overlap.firstBand() + i;
        double size =
            2
                * Math.sqrt(
                    data.variance()[overlap.first()][band]
                        * data.variance()[overlap.second()][band]);
        double re = size * overlap.coherence()[2 * i];
        double im = size * overlap.coherence()[2 * i + 1];
        int a = Arrays.binarySearch(terms, overlap.first() * Bands.COUNT + band);
        int b = Arrays.binarySearch(terms, overlap.second() * Bands.COUNT + band);
        if (a >= 0 && b >= 0 && re * re + im * im > faint * faint) {
          crosses.add(new Cross(a, b, re, im));
        }
      }
      if (!crosses.isEmpty()) {
        pairs.add(
            new Pair(data.lines()[overlap.first()] - data.lines()[overlap.second()], crosses));
      }
    }
  }

  /** σ²(x, l) at each step of l. {@code turns} has each term's exp(-iΔ) at the place x. */
  double[] at(double[] turns) {
    if (pairs.isEmpty()) {
      return totals;
    }
    double[] norms = totals.clone();
    for (Pair pair : pairs) {
      double re = 0;
      double im = 0;
      for (Cross cross : pair.crosses) {
        int a = 2 * cross.a;
        int b = 2 * cross.b;
        double cos = turns[a] * turns[b] + turns[a + 1] * turns[b + 1] - 1;
        double sin = turns[a] * turns[b + 1] - turns[a + 1] * turns[b];
        re += cross.real * cos - cross.imaginary * sin;
        im += cross.real * sin + cross.imaginary * cos;
      }
      for (int step = 0; step < norms.length; step++) {
        norms[step] +=
            re * Correlation.cos(pair.apart * step) - im * Correlation.sin(pair.apart * step);
      }
    }
    Arrays.setAll(norms, step -> Math.max(norms[step], LEAST * totals[step]));
    return norms;
  }
}
