package org.periastron.waveform.multipole;

import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The Fourier series in the mean anomaly M from which every multipole is built, as sums of Bessel
 * functions. With A = 1 - e cos u, they are 1/A^p in cosines, and sin(u)/A^p and v - M in sines.
 */
final class SeriesIngredients {
  static final int HIGHEST_POWER = 7;

  /** By p, then j. */
  final double[][] inversePower;

  final double[][] sineOverPower;

  /** By j. */
  final double[] equationOfCentre;

  SeriesIngredients(double e, int highest) {
    double q = Math.sqrt(1 - e * e);
    double beta = e / (1 + q);
    // Enough terms in u to reach rounding error at the highest power.
    int terms = (int) Math.ceil(55 / Math.log(1 / beta)) + 1;
    inversePower = new double[HIGHEST_POWER + 1][highest + 1];
    sineOverPower = new double[HIGHEST_POWER + 1][highest + 1];
    equationOfCentre = new double[highest + 1];
    double[][] B = new double[HIGHEST_POWER + 1][terms + 2];
    for (int p = 0; p <= HIGHEST_POWER; p++) {
      for (int r = 0; r < terms + 2; r++) {
        B[p][r] = cosineInU(p, r, beta, q);
      }
      inversePower[p][0] = B[p][0] - e * B[p][1] / 2;
    }
    for (int j = 1; j <= highest; j++) {
      Bessel J = new Bessel(j * e, j + terms);
      equationOfCentre[j] = 2.0 / j * J.j(j);
      for (int r = 1; r <= terms; r++) {
        double cosine = (double) r / j * (J.j(j - r) - J.j(j + r));
        double sine = (double) r / j * (J.j(j - r) + J.j(j + r));
        equationOfCentre[j] += 2 * Math.pow(beta, r) * sine / r;
        for (int p = 0; p <= HIGHEST_POWER; p++) {
          inversePower[p][j] += cosine * B[p][r];
          sineOverPower[p][j] += sine * ((r == 1 ? 2 : 1) * B[p][r - 1] - B[p][r + 1]) / 2;
        }
      }
    }
  }

  /** The coefficient of cos(r u) in 1/A^p. */
  private static double cosineInU(int p, int r, double beta, double q) {
    if (p == 0) {
      return r == 0 ? 1 : 0;
    }
    double sum = 0;
    for (int a = 0; a < p; a++) {
      sum +=
          CombinatoricsUtils.binomialCoefficientDouble(p + a - 1, a)
              * CombinatoricsUtils.binomialCoefficientDouble(r + p - 1, p - 1 - a)
              * Math.pow(beta * beta / (1 - beta * beta), a);
    }
    return (r == 0 ? 1 : 2) * Math.pow(beta, r) / Math.pow(q, p) * sum;
  }
}
