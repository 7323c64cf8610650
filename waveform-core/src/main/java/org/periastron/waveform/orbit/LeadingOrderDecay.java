package org.periastron.waveform.orbit;

/** The decay of an eccentric orbit under quadrupole radiation alone, in closed form. */
public final class LeadingOrderDecay {
  private LeadingOrderDecay() {}

  /** The eccentricity once the mean motion has changed by a factor, which may be below 1. */
  public static double eccentricityAfter(double e0, double meanMotionRatio) {
    if (e0 == 0 || meanMotionRatio == 1) {
      return e0;
    }
    // Newton's method on y = ln(e / sqrt(1 - e²)), in which ln n is nearly a straight line.
    double target = logSigma(e0) + Math.log(meanMotionRatio);
    double y = Math.log(e0 / Math.sqrt(1 - e0 * e0));
    double e = e0;
    for (int i = 0; i < 50; i++) {
      double z = e * e;
      double step = (logSigma(e) - target) * (304 + 121 * z) / (3 * (96 + 292 * z + 37 * z * z));
      y += step;
      e = Math.exp(y) / Math.hypot(1, Math.exp(y));
      if (Math.abs(step) < 1e-9) {
        break;
      }
    }
    return e;
  }

  /** The mean motion is proportional to σ(e). */
  private static double logSigma(double e) {
    return 1.5 * Math.log1p(-e * e)
        - 18.0 / 19 * Math.log(e)
        - 1305.0 / 2299 * Math.log1p(121.0 / 304 * e * e);
  }
}
