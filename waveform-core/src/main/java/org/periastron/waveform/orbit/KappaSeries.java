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
      -4801167360L,
      5285314560L,
      -56329436160L,
      -31701187584L,
      -38589777424L,
      -1027845904,
      -3734393559L,
      395548241,
      1382690
    },
    {
      538345293742080L,
      -2567322111836160L,
      18455602263490560L,
      3568686666252288L,
      54599089425223680L,
      45895479385209344L,
      32391881704789568L,
      9529082188265040L,
      2569263914831452L,
      -107688842830655L,
      136889335422771L,
      -6385290802108L,
      -10845820360L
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
