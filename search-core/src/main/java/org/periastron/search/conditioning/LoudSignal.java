package org.periastron.search.conditioning;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The rule that tells a loud signal from raised noise, wherever the noise is measured. Noise
 * spreads its power over all bins of a spectrum or spectrogram, and a signal keeps to narrow
 * tracks. The rule is ours.
 */
public final class LoudSignal {
  /** The band in which inspirals have their SNR. */
  static final int LOW_HERTZ = 20;

  static final int HIGH_HERTZ = 400;

  /** A bin is on a track if it has this many times the noise's power, as 1 in 22,000 does. */
  private static final double ON_A_TRACK = 10;

  /** The tracks of a loud signal hold over this share of the noise's power. */
  private static final double SHARE = 1 / 7.6;

  private LoudSignal() {}

  /** Over 1 for a loud signal. {@code ratio} gives each bin's power over that of the noise. */
  public static double loudness(int from, int to, IntToDoubleFunction ratio) {
    double tracks = 0;
    for (int bin = from; bin < to; bin++) {
      double power = ratio.applyAsDouble(bin);
      tracks += power > ON_A_TRACK ? power : 0;
    }
    return tracks / (SHARE * (to - from));
  }

  /**
   * The same question where the noise's level is not known, and only a few bins have much weight:
   * whether the bins over 12 times the median hold a quarter of the weighted power.
   */
  static boolean fills(double[] power, IntToDoubleFunction weight) {
    double limit = 12 * StatUtils.percentile(power, 50);
    double tracks = 0;
    double all = 0;
    for (int bin = 0; bin < power.length; bin++) {
      double weighted = power[bin] * weight.applyAsDouble(bin);
      all += weighted;
      tracks += power[bin] > limit ? weighted : 0;
    }
    return tracks > all / 4;
  }
}
