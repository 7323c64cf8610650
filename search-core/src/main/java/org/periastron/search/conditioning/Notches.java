package org.periastron.search.conditioning;

import org.apache.commons.math3.stat.StatUtils;

/**
 * Fills the notches of a PSD. Where a line has been filtered out of the strain, the noise looks low
 * because the signal is gone too. A template would put its weight there, and the {@link
 * PsdSmoother} would spread the dip. The rule is ours.
 */
final class Notches {
  /**
   * A notch is looked for between these frequencies, against the median PSD over this many hertz on
   * each side of it.
   */
  private static final double LOW_HERTZ = 22;

  private static final double HIGH_HERTZ = 1000;
  private static final double SIDE_HERTZ = 6;

  /**
   * Its floor is under this share of the lower side. No edge of a band is, and no bin of a median
   * of several periodograms.
   */
  private static final double DEEP = 0.02;

  /** It ends where the PSD is back to this share. */
  private static final double SHOULDER = 0.7;

  private Notches() {}

  /** The PSD with each notch raised to its lower side. */
  static double[] filled(double[] psd, double spacing) {
    double[] filled = psd.clone();
    int side = (int) (SIDE_HERTZ / spacing);
    for (int bin = (int) (LOW_HERTZ / spacing); bin < HIGH_HERTZ / spacing; bin++) {
      // Few bins pass the first test, which spares the medians.
      if (psd[bin] < 4 * DEEP * Math.min(psd[bin - side], psd[bin + side])
          && filled[bin] == psd[bin]) {
        double level =
            Math.min(
                StatUtils.percentile(psd, bin - side, side, 50),
                StatUtils.percentile(psd, bin + 1, side, 50));
        if (psd[bin] < DEEP * level) {
          fill(psd, bin, -1, side, level, filled);
          fill(psd, bin, 1, side, level, filled);
        }
      }
    }
    return filled;
  }

  private static void fill(
      double[] psd, int from, int direction, int most, double level, double[] into) {
    for (int bin = from;
        Math.abs(bin - from) < most && psd[bin] < SHOULDER * level;
        bin += direction) {
      into[bin] = level;
    }
  }
}
