package org.periastron.waveform.orbit;

import org.periastron.waveform.source.Binary;

/**
 * The notation that the three post-Newtonian series share.
 *
 * <p>The series are those of Klein et al. as given by Morras, Pratten and Schmidt
 * (arXiv:2502.03929), for aligned spins and black-hole quadrupoles. E is the squared eccentricity,
 * s is sqrt(1 - E), and y = (M ω)^(1/3) / s is the expansion parameter, with ω the mean orbital
 * angular frequency. A coefficient's index is its power of y. The tail functions (phi, psi, zeta,
 * kappa) have no closed form, and are short series in E.
 */
abstract class SeriesTerms {
  private static final double EULER_GAMMA = 0.5772156649015329;

  final double nu;
  final double delta;

  /** The effective spin. */
  final double chiEff;

  /** The same weighted sum, with the second spin subtracted. */
  final double chiDiff;

  SeriesTerms(Binary binary) {
    nu = binary.symmetricMassRatio();
    delta = binary.massAsymmetry();
    double first = binary.mass1() * binary.spin1z() / binary.totalMass();
    double second = binary.mass2() * binary.spin2z() / binary.totalMass();
    chiEff = first + second;
    chiDiff = first - second;
  }

  static double tailLogarithm(double y, double s) {
    return Math.log((1 + s) / (8 * y * s * s * s)) - EULER_GAMMA;
  }

  /** The polynomial c0 + c1 x + ...; one method for each degree, so that nothing is allocated. */
  static double p(double x, double c0, double c1) {
    return c0 + x * c1;
  }

  static double p(double x, double c0, double c1, double c2) {
    return c0 + x * p(x, c1, c2);
  }

  static double p(double x, double c0, double c1, double c2, double c3) {
    return c0 + x * p(x, c1, c2, c3);
  }

  static double p(double x, double c0, double c1, double c2, double c3, double c4) {
    return c0 + x * p(x, c1, c2, c3, c4);
  }

  static double p(double x, double c0, double c1, double c2, double c3, double c4, double c5) {
    return c0 + x * p(x, c1, c2, c3, c4, c5);
  }
}
