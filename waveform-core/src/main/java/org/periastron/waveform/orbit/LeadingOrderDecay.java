package org.periastron.waveform.orbit;

/**
 * The decay of an eccentric orbit under quadrupole radiation alone, in closed form. G, c and the
 * total mass are 1, and z is e². Every formula is regular at e = 0.
 */
public final class LeadingOrderDecay {
  private static final double G1 = 121.0 / 304;

  private LeadingOrderDecay() {}

  /** What is still to elapse before the mean motion diverges. */
  record Remaining(double time, double meanAnomaly, double periastronAngle) {}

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
      double step = (logSigma(e) - target) * (304 + 121 * z) / (3 * enhancement(z));
      y += step;
      e = 1 / Math.sqrt(1 + Math.exp(-2 * y));
      if (e == 0 || Math.abs(step) < 1e-9) {
        break;
      }
    }
    return e;
  }

  /** The inverse: by what factor the mean motion has changed between two eccentricities above 0. */
  static double meanMotionRatio(double e0, double e) {
    return Math.exp(logSigma(e) - logSigma(e0));
  }

  static QuasiKeplerianOrbit at(QuasiKeplerianOrbit from, double meanMotion) {
    return new QuasiKeplerianOrbit(
        from.symmetricMassRatio(),
        meanMotion,
        eccentricityAfter(from.eccentricity(), meanMotion / from.meanMotion()));
  }

  /** dn/dt. */
  static double meanMotionChange(QuasiKeplerianOrbit orbit) {
    double z = orbit.eccentricity() * orbit.eccentricity();
    return orbit.symmetricMassRatio()
        * Math.pow(orbit.meanMotion(), 11.0 / 3)
        * enhancement(z)
        / (5 * Math.pow(1 - z, 3.5));
  }

  /** D = d(k n)/dn. */
  static double precessionGrowth(QuasiKeplerianOrbit orbit) {
    double z = orbit.eccentricity() * orbit.eccentricity();
    return orbit.periastronAdvance() * (5.0 / 3 - 2 * z * (304 + 121 * z) / (3 * enhancement(z)));
  }

  static Remaining remaining(QuasiKeplerianOrbit orbit) {
    double z = orbit.eccentricity() * orbit.eccentricity();
    double eta = orbit.symmetricMassRatio();
    double nu = orbit.meanMotion() * Math.pow(1 + G1 * z, 1305.0 / 2299) / Math.pow(1 - z, 1.5);
    double nuFiveThirds = nu * Math.cbrt(nu * nu);
    return new Remaining(
        5 / (256 * eta) / (nu * nuFiveThirds) * appell(z),
        1 / (32 * eta) / nuFiveThirds * gauss(124.0 / 2299, 15.0 / 19, -G1 * z),
        5 / (32 * eta) / nu * gauss(994.0 / 2299, 9.0 / 19, -G1 * z));
  }

  /** F2: 96 times how much faster than a circular orbit one with this z decays, poles aside. */
  static double enhancement(double z) {
    return 96 + 292 * z + 37 * z * z;
  }

  /** The mean motion is proportional to σ(e). */
  private static double logSigma(double e) {
    return 1.5 * Math.log1p(-e * e)
        - 18.0 / 19 * Math.log(e)
        - 1305.0 / 2299 * Math.log1p(G1 * e * e);
  }

  /** Appell's F1(24/19; 3/2, -1181/2299; 43/19; z, -121 z/304), as one series in z. */
  private static double appell(double z) {
    double g2 = 1181.0 / 2299;
    double before = 0;
    double y = 1;
    double power = 1;
    double sum = 0;
    for (int a = 0; y * power > 1e-18 * sum; a++) {
      sum += y * power * 24 / (24 + 19.0 * a);
      double next = ((1.5 + G1 * g2 + (1 - G1) * a) * y + G1 * (a + 0.5 - g2) * before) / (a + 1);
      before = y;
      y = next;
      power *= z;
    }
    return sum;
  }

  /** Gauss's 2F1(a, b; b + 1; x), for |x| below 0.4. */
  private static double gauss(double a, double b, double x) {
    double sum = 0;
    double term = 1;
    for (int r = 0; Math.abs(term) > 1e-18; r++) {
      sum += term * b / (b + r);
      term *= (a + r) / (r + 1) * x;
    }
    return sum;
  }
}
