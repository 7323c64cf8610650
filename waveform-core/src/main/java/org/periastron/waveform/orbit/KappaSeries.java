package org.periastron.waveform.orbit;

import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;

/**
 * The Taylor series of the eccentricity in the relative change of the mean motion, to fourth order.
 */
final class KappaSeries {
  /** Polynomials in z = e0², lowest power first. */
  private static final double[][] NUMERATORS = {
    {-1},
    {56832, 26720, 131844, -34401, -370},
    {
      -4801167360.0,
      5285314560.0,
      -56329436160.0,
      -31701187584.0,
      -38589777424.0,
      -1027845904,
      -3734393559.0,
      395548241,
      1382690
    },
    {
      538345293742080.0,
      -2567322111836160.0,
      18455602263490560.0,
      3568686666252288.0,
      54599089425223680.0,
      45895479385209344.0,
      32391881704789568.0,
      9529082188265040.0,
      2569263914831452.0,
      -107688842830655.0,
      136889335422771.0,
      -6385290802108.0,
      -10845820360.0
    }
  };

  private static final double[] DENOMINATORS = {3, 18, 162, 1944};

  private KappaSeries() {}

  static double eccentricity(double e0, double change) {
    double z = e0 * e0;
    double F1 = (1 - z) * (304 + 121 * z);
    double F2 = LeadingOrderDecay.enhancement(z);
    double e = e0;
    for (int p = 0; p < NUMERATORS.length; p++) {
      double kappa =
          e0
              * F1
              * new PolynomialFunction(NUMERATORS[p]).value(z)
              / (DENOMINATORS[p] * Math.pow(F2, 2 * p + 1));
      e += kappa * Math.pow(change, p + 1);
    }
    return e;
  }
}
