package org.periastron.waveform.multipole;

import org.apache.commons.math3.special.BesselJ;

/** Bessel functions of the first kind at one argument, for integer orders of either sign. */
final class Bessel {
  /** Below this argument the first term of the power series is exact to rounding. */
  private static final double TINY = 1e-8;

  private final double[] values;

  Bessel(double x, int highestOrder) {
    if (x < TINY) {
      values = new double[highestOrder + 1];
      values[0] = 1;
      for (int order = 1; order <= highestOrder; order++) {
        values[order] = values[order - 1] * x / (2 * order);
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
