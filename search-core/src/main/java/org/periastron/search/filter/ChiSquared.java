package org.periastron.search.filter;

import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.kernel.BandSums;
import org.periastron.search.template.Bands;

/**
 * Allen's (2005) power chi-squared. The template is split in frequency into p parts of about equal
 * power. With z_i the correlation of part i and σ_i² its variance,
 *
 * <pre>χ² = Σ_i |z_i|² / σ_i²  -  |Σ_i z_i|² / Σ_i σ_i²</pre>
 *
 * <p>Applying the test to the sum of the harmonics at the best mean anomaly is ours. Each σ_i²
 * includes the harmonics' overlaps, so the parts are orthogonal for any number of harmonics.
 *
 * @param degreesOfFreedom 2p - 3: the amplitude, phase and time were fitted
 * @param reduced χ² over its degrees of freedom; 1 if the template is too narrow to be tested
 */
record ChiSquared(int degreesOfFreedom, double reduced) {
  /** The result when no test is made. */
  static final ChiSquared NONE = new ChiSquared(0, 1);

  private static final int MOST_PARTS = 32;

  /** Bins are correlated with their neighbours, so narrower parts would not be independent. */
  private static final double NARROWEST_HERTZ = 3;

  /** Tests a correlation, given its value and its variance in each band. */
  static ChiSquared of(BandSums sums, double[] variance) {
    double total = StatUtils.sum(variance);
    double target = total / MOST_PARTS;
    double left = total;
    double squares = 0;
    int parts = 0;
    double re = 0;
    double im = 0;
    double held = 0;
    for (int band = 0, first = 0; band < Bands.COUNT; band++) {
      re += sums.real[band];
      im += sums.imaginary[band];
      first = held == 0 ? band : first;
      held += variance[band];
      boolean full =
          held + variance[band] / 2 >= target
              && left - held >= target / 2
              && Bands.edge(band + 1) - Bands.edge(first) >= NARROWEST_HERTZ;
      if (full || band == Bands.COUNT - 1) {
        squares += (re * re + im * im) / held;
        parts++;
        left -= held;
        re = 0;
        im = 0;
        held = 0;
      }
    }
    double excess =
        squares
            - (sums.totalReal * sums.totalReal + sums.totalImaginary * sums.totalImaginary) / total;
    return parts < 2 ? NONE : new ChiSquared(2 * parts - 3, Math.max(0, excess) / (2 * parts - 3));
  }
}
