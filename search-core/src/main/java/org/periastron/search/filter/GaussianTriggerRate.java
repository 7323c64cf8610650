package org.periastron.search.filter;

import java.util.List;
import org.periastron.search.template.Bands;
import org.periastron.search.template.CompressedHarmonic;

/**
 * The prefactor R in the rate R exp(-x²/2) at which Gaussian noise makes a template peak above an
 * SNR x. Messages call it {@code trials_hz}.
 *
 * <pre>R = x √(2π σ_f²  +  (2π x)² (σ_f² σ_j² - σ_fj²))</pre>
 *
 * <p>The moments are those of the whitened power over the frequency f and the harmonic j. The first
 * term alone is Rice's (1945) rate of upcrossings of an envelope. The second alone is the leading
 * term of the Euler characteristic of a chi-squared field over time and mean anomaly (Worsley
 * 1994). Adding them in quadrature is ours; docs/methods.md has the steps.
 */
final class GaussianTriggerRate {
  private GaussianTriggerRate() {}

  /** R, in hertz. */
  static double perSecond(List<CompressedHarmonic> harmonics, Variances variances, double x) {
    double total = 0;
    double sumF = 0;
    double sumJ = 0;
    double sumFf = 0;
    double sumFj = 0;
    double sumJj = 0;
    for (int h = 0; h < harmonics.size(); h++) {
      int j = harmonics.get(h).j() - 2;
      for (int band = 0; band < Bands.COUNT; band++) {
        double weight = variances.of(h)[band];
        double f = (Bands.edge(band) + Bands.edge(band + 1)) / 2;
        total += weight;
        sumF += weight * f;
        sumJ += weight * j;
        sumFf += weight * f * f;
        sumFj += weight * f * j;
        sumJj += weight * j * j;
      }
    }
    // However narrow the band, a peak is looked for in every stride.
    double ff = Math.max(1, (sumFf - sumF * sumF / total) / total);
    double fj = (sumFj - sumF * sumJ / total) / total;
    double jj = (sumJj - sumJ * sumJ / total) / total;
    return x * Math.sqrt(2 * Math.PI * (ff + 2 * Math.PI * x * x * Math.max(0, ff * jj - fj * fj)));
  }
}
