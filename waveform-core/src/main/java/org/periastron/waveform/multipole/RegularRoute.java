package org.periastron.waveform.multipole;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;
import org.periastron.waveform.orbit.QuasiKeplerianOrbit;

/**
 * The Fourier coefficient c_j of the multipoles with one m, by the midpoint rule in the eccentric
 * anomaly. The integrand is periodic and smooth, so this is exact to rounding, at every
 * eccentricity down to 0.
 */
final class RegularRoute {
  private static final double ALIASING = 1e-12;

  private final ClosedForms forms;

  /** At each point of half the orbit. */
  private final double[] cosU;

  private final double[] sinU;

  /** All of the integrand but the multipole's own shape g. */
  private final Complex[] weights;

  RegularRoute(QuasiKeplerianOrbit orbit, int j, int m) {
    double e = orbit.eccentricity();
    double beta = e / (1 + Math.sqrt(1 - e * e));
    double k = orbit.periastronAdvance();
    int half = Math.abs(j) + Truncation.highestHarmonic(e, ALIASING) / 2 + 1;
    forms = new ClosedForms(orbit);
    cosU = new double[half];
    sinU = new double[half];
    weights = new Complex[half];
    for (int a = 0; a < half; a++) {
      double u = Math.PI * (a + 0.5) / half;
      cosU[a] = Math.cos(u);
      sinU[a] = Math.sin(u);
      double M = u - e * sinU[a];
      double v = u + 2 * FastMath.atan(beta * sinU[a] / (1 - beta * cosU[a]));
      double size = (1 - e * cosU[a]) / half;
      weights[a] =
          new Complex(Math.cos(j * M - m * v), Math.sin(j * M - m * v))
              .multiply(new Complex(size, -size * m * k * (v - M)));
    }
  }

  static Complex coefficient(Multipole multipole, QuasiKeplerianOrbit orbit, int j) {
    return new RegularRoute(orbit, j, multipole.order()).coefficient(multipole);
  }

  Complex coefficient(Multipole multipole) {
    // The other half of the orbit mirrors this one: it cancels one part and doubles the other.
    boolean imaginary = multipole.degree() == 3;
    double sum = 0;
    for (int a = 0; a < weights.length; a++) {
      Complex g = forms.shape(multipole, cosU[a], sinU[a]);
      Complex w = weights[a];
      sum +=
          imaginary
              ? g.getReal() * w.getImaginary() + g.getImaginary() * w.getReal()
              : g.getReal() * w.getReal() - g.getImaginary() * w.getImaginary();
    }
    return imaginary ? new Complex(0, sum) : new Complex(sum);
  }
}
