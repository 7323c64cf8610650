package org.periastron.search.conditioning;

import java.util.function.IntToDoubleFunction;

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
}
