package org.periastron.waveform.multipole;

import org.apache.commons.math3.complex.Complex;
import org.periastron.waveform.orbit.QuasiKeplerianOrbit;

/**
 * The multipoles at each point of one orbit. With u the eccentric anomaly and v the true one, A is
 * 1 - e cos u, s is e sin u, q is sqrt(1 - e²), and E is the binding energy. Below, r is 1/A.
 */
final class ClosedForms {
  private final double e;
  private final double z;
  private final double q;
  private final double eta;
  private final double energy;

  ClosedForms(QuasiKeplerianOrbit orbit) {
    e = orbit.eccentricity();
    z = e * e;
    q = Math.sqrt(1 - z);
    eta = orbit.symmetricMassRatio();
    energy = orbit.bindingEnergy();
  }

  /** g: the multipole is μ K exp(-i m (λ + v)) g (1 - i m k (v - M)), to first order in k. */
  Complex shape(Multipole multipole, double cosU, double sinU) {
    double r = 1 / (1 - e * cosU);
    double s = e * sinU;
    double r2 = r * r;
    double r3 = r2 * r;
    double q2 = 1 - z;
    return switch (multipole) {
      case I22 -> massQuadrupole(r, s);
      case I20 ->
          new Complex(
              (1 - r) * (1 + 3.0 / 14 * (1 - 3 * eta) * energy)
                  + 2.0 / 7 * (eta - 26) * energy * (r2 - q2 * r3));
      case S21 -> new Complex(r2);
      case I33 -> new Complex(-s * (r + 4 * q2 * r3), q * (3 * r - 2.5 * r2 + 4 * q2 * r3));
      case I31 -> new Complex(s * r, -q * (r - 5.0 / 6 * r2));
      case S32 -> new Complex(s * r3, -4 * q * r3);
      case S30 -> new Complex(s * r3);
      case I44 ->
          new Complex(
              6 - 6 * r + (43 - 48 * z) * r2 - 27 * q2 * r3 + 48 * q2 * q2 * r2 * r2,
              6 * q * s * (4 * r2 + r3 + 8 * q2 * r2 * r2));
      case I42 ->
          new Complex(-6 + 6 * r - (7 - 12 * z) * r2 + 3 * q2 * r3, -3 * q * s * (4 * r2 + r3));
      case I40 -> new Complex(6 - 6 * r - 5 * r2 + 5 * q2 * r3);
    };
  }

  /** With its 1PN terms, and the first-order effect of the angular eccentricity on its phase. */
  private Complex massQuadrupole(double r, double s) {
    double E = energy;
    double r2 = r * r;
    double r3 = r2 * r;
    Complex N0 = new Complex(1 - r + 2 * (1 - z) * r2, 2 * q * s * r2);
    double N1 =
        3.0 / 14 * (1 - 3 * eta) * (1 - r)
            + (3.0 / 7 * (3 * eta - 1) * z + 7 * eta - 15) * r2
            + 2 * (82 - 15 * eta) * (1 - z) * r3 / 21;
    double N2 =
        ((9 * eta - 3) * z + 19 * eta - 25) * r2 / (7 * q) + 2 * (79 - 6 * eta) * q * r3 / 21;
    return N0.multiply(new Complex(1, -4 * (4 - eta) * E * s * r / q))
        .add(new Complex(E * N1, E * s * N2));
  }
}
