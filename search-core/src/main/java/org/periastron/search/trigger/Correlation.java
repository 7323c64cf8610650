package org.periastron.search.trigger;

import java.util.List;
import org.periastron.search.template.HarmonicOverlap;

/**
 * A template's correlation with the data at one instant, by harmonic and by frequency band. A
 * nearby template, or a nearby time, differs by little more than a phase in each band, so its
 * correlation is a short sum over these values (relative binning; Zackay et al. 2018).
 *
 * @param lines the j of each harmonic, the dominant first
 * @param real by harmonic and then by band, as are {@code imaginary} and {@code variance}
 * @param totals σ²(l) of all harmonics together, at equal steps of the mean anomaly l from 0
 */
@SuppressWarnings("ArrayRecordComponent")
public record Correlation(
    int[] lines,
    float[][] real,
    float[][] imaginary,
    float[][] variance,
    double[] totals,
    List<HarmonicOverlap> overlaps) {
  /** How many steps of the mean anomaly there are. */
  public static final int ANOMALIES = 32;

  /** The cosine of any whole number of those steps. */
  public static double cos(int steps) {
    return MeanAnomalyGrid.cos(steps * (MeanAnomalyGrid.STEPS / ANOMALIES));
  }

  public static double sin(int steps) {
    return cos(steps - ANOMALIES / 4);
  }

  /** σ² at the step that is nearest to a mean anomaly in radians. */
  public double total(double meanAnomaly) {
    return totals[(int) Math.round(meanAnomaly * ANOMALIES / (2 * Math.PI)) % ANOMALIES];
  }

  /** σ² of the dominant harmonic alone. */
  public double dominantTotal() {
    double sum = 0;
    for (float part : variance[0]) {
      sum += part;
    }
    return sum;
  }
}
