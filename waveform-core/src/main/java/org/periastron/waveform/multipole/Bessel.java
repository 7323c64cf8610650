package org.periastron.waveform.multipole;

import org.apache.commons.math3.special.BesselJ;

/** Bessel functions of the first kind at one argument, for integer orders of either sign. */
final class Bessel {
  /** Below this argument the power series loses nothing to cancellation, and is the faster. */
  private static final double SMALL = 3;

  private final double[] values;

  Bessel(double x, int highestOrder) {
    if (x < SMALL) {
      values = new double[highestOrder + 1];
      double first = 1;
      for (int order = 0; order <= highestOrder; first *= x / (2 * ++order)) {
        double term = first;
        for (int k = 1; Math.abs(term) > 1e-17 * first; k++) {
          values[order] += term;
          term *= -x * x / (4 * k * (k + order));
        }
      }
    } else {
      // Orders too small to represent come back as zero, which is all that a sum needs of them.
      values = BesselJ.rjBesl(x, 0, highestOrder + 1).getVals();
    }
  }

  double j(int order) {
    return order >= 0 || order % 2 == 0 ? values[Math.abs(order)] : -values[-order];
  }
}
