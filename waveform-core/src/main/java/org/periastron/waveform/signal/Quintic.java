package org.periastron.waveform.signal;

/** Quintic Hermite interpolation. */
public final class Quintic {
  private Quintic() {}

  /**
   * The coefficients of 1 to x⁵ that give a value, slope and curvature at x = 0, and others at x =
   * 1.
   */
  public static double[] through(
      double value0,
      double slope0,
      double curvature0,
      double value1,
      double slope1,
      double curvature1) {
    // What the parabola from the first point misses at the second.
    double d0 = value1 - value0 - slope0 - curvature0 / 2;
    double d1 = slope1 - slope0 - curvature0;
    double d2 = curvature1 - curvature0;
    return new double[] {
      value0,
      slope0,
      curvature0 / 2,
      10 * d0 - 4 * d1 + d2 / 2,
      -15 * d0 + 7 * d1 - d2,
      6 * d0 - 3 * d1 + d2 / 2
    };
  }
}
