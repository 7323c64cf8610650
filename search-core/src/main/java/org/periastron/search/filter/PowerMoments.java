package org.periastron.search.filter;

import java.util.List;
import java.util.stream.IntStream;
import org.periastron.search.template.Bands;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.PowerProfile;

/**
 * The moments of a template's whitened power over the frequency f and the harmonic j.
 *
 * @param meanF in hertz
 * @param meanJ the mean of j - 2
 * @param ff the variance σ_f²
 * @param fj the covariance σ_fj
 * @param jj the variance σ_j²
 */
record PowerMoments(double meanF, double meanJ, double ff, double fj, double jj) {
  private static final double[] MIDDLES =
      IntStream.range(0, Bands.COUNT)
          .mapToDouble(band -> (Bands.edge(band) + Bands.edge(band + 1)) / 2)
          .toArray();

  static PowerMoments of(List<CompressedHarmonic> harmonics, Variances variances) {
    double total = 0;
    double sumF = 0;
    double sumJ = 0;
    double sumFf = 0;
    double sumFj = 0;
    double sumJj = 0;
    for (int h = 0; h < harmonics.size(); h++) {
      int j = harmonics.get(h).j() - 2;
      float[] weights = variances.byBand(h);
      PowerProfile profile = harmonics.get(h).profile();
      double own = 0;
      double ownF = 0;
      for (int band = profile.firstBand(), stop = profile.stopBand(); band < stop; band++) {
        double f = MIDDLES[band];
        own += weights[band];
        ownF += weights[band] * f;
        sumFf += weights[band] * f * f;
      }
      total += own;
      sumF += ownF;
      sumJ += own * j;
      sumFj += ownF * j;
      sumJj += own * j * j;
    }
    return new PowerMoments(
        sumF / total,
        sumJ / total,
        // σ_f is at least 1 Hz, since even the narrowest template is searched in every stride.
        Math.max(1, (sumFf - sumF * sumF / total) / total),
        (sumFj - sumF * sumJ / total) / total,
        (sumJj - sumJ * sumJ / total) / total);
  }

  /**
   * The prefactor R, in hertz, of the rate R exp(-x²/2) at which Gaussian noise makes the template
   * peak above an SNR x. Messages call it {@code trials_hz}.
   *
   * <pre>R = x √(2π σ_f²  +  (2π x)² (σ_f² σ_j² - σ_fj²))</pre>
   *
   * <p>The first term alone is Rice's (1945) rate of upcrossings of an envelope. The second alone
   * is the leading term of the Euler characteristic of a chi-squared field over time and mean
   * anomaly (Worsley 1994). Adding them in quadrature is ours; docs/methods.md has the steps.
   */
  double trialsHertz(double x) {
    return x * Math.sqrt(2 * Math.PI * (ff + 2 * Math.PI * x * x * Math.max(0, ff * jj - fj * fj)));
  }
}
