package org.periastron.waveform.multipole;

import org.apache.commons.math3.complex.Complex;
import org.periastron.waveform.orbit.QuasiKeplerianOrbit;

/** The paper's analytic Fourier decomposition: its tables, its Bessel series, and their product. */
final class SeriesRoute {
  /** The tables cancel to 1e-15 / e^m of the largest coefficient; here that is 1e-11 for I44. */
  static final double LOWEST_ECCENTRICITY = 0.1;

  private SeriesRoute() {}

  /** c_j at index j + highest. */
  static Complex[] coefficients(Multipole multipole, QuasiKeplerianOrbit orbit, int highest) {
    double e = orbit.eccentricity();
    int m = multipole.order();
    // The product with v - M draws on terms beyond the last that is kept.
    int reach = Math.max(highest, Truncation.highestHarmonic(e, 1e-12));
    SeriesIngredients series = new SeriesIngredients(e, reach);
    CoefficientTable table = new CoefficientTable(multipole, orbit);
    Complex[] d = new Complex[2 * reach + 1];
    for (int j = -reach; j <= reach; j++) {
      Complex sum = Complex.ZERO;
      for (int p = 0; p <= SeriesIngredients.HIGHEST_POWER; p++) {
        sum =
            sum.add(table.a[p].multiply(series.inversePower[p][Math.abs(j)]))
                .add(
                    table.b[p].multiply(
                        new Complex(
                            0, Integer.signum(j) * e * series.sineOverPower[p][Math.abs(j)])));
      }
      d[j + reach] = sum.divide(Math.pow(e, m) * (j == 0 ? 1 : 2));
    }
    Complex[] c = new Complex[2 * highest + 1];
    for (int j = -highest; j <= highest; j++) {
      Complex product = Complex.ZERO;
      for (int other = Math.max(-reach, j - reach); other <= Math.min(reach, j + reach); other++) {
        product =
            product.add(
                d[other + reach].multiply(
                    Integer.signum(j - other) * series.equationOfCentre[Math.abs(j - other)]));
      }
      c[j + highest] = d[j + reach].add(product.multiply(m * orbit.periastronAdvance() / 2));
    }
    return c;
  }
}
