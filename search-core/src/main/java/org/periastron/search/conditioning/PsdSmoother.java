package org.periastron.search.conditioning;

import java.util.Arrays;

/**
 * Takes the scatter out of a PSD and leaves its lines, by a running mean of ln S over the bins that
 * are not lines. The method is ours. Whitening with a noisy estimate costs sensitivity, and
 * inflates the SNR of any data that the estimate was not made from.
 */
final class PsdSmoother {
  /** How many standard deviations above its neighbours a bin must be to count as a line. */
  private static final double LINE_SIGNIFICANCE = 4.5;

  /** Lines are found in passes, since a strong line hides weaker lines until it is set aside. */
  private static final int PASSES = 4;

  private PsdSmoother() {}

  /** Smooths a PSD in which one bin has the relative standard deviation {@code scatter}. */
  static double[] smooth(double[] raw, double spacing, double scatter) {
    int bins = raw.length;
    double[] log = Arrays.stream(raw).map(Math::log).toArray();
    double lineAbove = Math.log(1 + LINE_SIGNIFICANCE * scatter);
    boolean[] line = new boolean[bins];
    double[] level = new double[bins];
    double[] sums = new double[bins + 1];
    int[] counts = new int[bins + 1];
    for (int pass = 0; pass < PASSES; pass++) {
      for (int bin = 0; bin < bins; bin++) {
        sums[bin + 1] = sums[bin] + (line[bin] ? 0 : log[bin]);
        counts[bin + 1] = counts[bin] + (line[bin] ? 0 : 1);
      }
      for (int bin = 0; bin < bins; bin++) {
        int reach =
            Math.min((int) (halfWidth(bin * spacing) / spacing), Math.min(bin, bins - 1 - bin));
        int count = counts[bin + reach + 1] - counts[bin - reach];
        level[bin] = count == 0 ? log[bin] : (sums[bin + reach + 1] - sums[bin - reach]) / count;
        line[bin] |= log[bin] > level[bin] + lineAbove;
      }
    }
    double[] smooth = new double[bins];
    Arrays.setAll(smooth, bin -> line[bin] ? raw[bin] : Math.exp(level[bin]));
    return smooth;
  }

  /** The mean's half width, in hertz: narrow where noise is steep, wide where it is flat. */
  private static double halfWidth(double frequency) {
    return Math.max(2, Math.min(10, 0.04 * frequency));
  }
}
