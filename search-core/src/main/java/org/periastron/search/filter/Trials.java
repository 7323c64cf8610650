package org.periastron.search.filter;

import java.util.List;

/**
 * How many chances a second a template gives Gaussian noise, which then peaks above an SNR x at
 * this rate times exp(-x²/2). A wider band gives more chances in time, and more harmonics give more
 * in the mean anomaly.
 */
final class Trials {
  private Trials() {}

  /**
   * Rice's rate for one harmonic, joined to the Euler characteristic of the field over time and
   * mean anomaly for several.
   */
  static double perSecond(List<CutHarmonic> harmonics, Variances variances, double x) {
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
