package org.periastron.waveform.multipole;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.periastron.waveform.orbit.QuasiKeplerianOrbit;

/**
 * A multipole as a sum of simple terms, whose Fourier series are known: g exp(-i m v) is e^(-m)
 * times the sum over p of (a_p + b_p e sin u) / A^p. Symbols are those of {@link ClosedForms}, with
 * z = e² and qN the N-th power of q. Entries that are not set are zero.
 */
final class CoefficientTable {
  final Complex[] a = new Complex[SeriesIngredients.HIGHEST_POWER + 1];
  final Complex[] b = new Complex[SeriesIngredients.HIGHEST_POWER + 1];

  private final double z;
  private final double q;
  private final double q2;
  private final double q3;
  private final double q4;
  private final double q5;
  private final double q6;
  private final double q7;
  private final double q8;
  private final double q9;
  private final double q10;

  CoefficientTable(Multipole multipole, QuasiKeplerianOrbit orbit) {
    Arrays.fill(a, Complex.ZERO);
    Arrays.fill(b, Complex.ZERO);
    z = orbit.eccentricity() * orbit.eccentricity();
    q = Math.sqrt(1 - z);
    q2 = 1 - z;
    q3 = q2 * q;
    q4 = q3 * q;
    q5 = q4 * q;
    q6 = q5 * q;
    q7 = q6 * q;
    q8 = q7 * q;
    q9 = q8 * q;
    q10 = q9 * q;
    switch (multipole) {
      case I22 -> fillI22(orbit.bindingEnergy(), orbit.symmetricMassRatio());
      case I20 -> fillI20(orbit.bindingEnergy(), orbit.symmetricMassRatio());
      case S21 -> fillS21();
      case I33 -> fillI33();
      case I31 -> fillI31();
      case S32 -> fillS32();
      case S30 -> fillS30();
      case I44 -> fillI44();
      case I42 -> fillI42();
      case I40 -> fillI40();
    }
  }

  private void fillI22(double E, double eta) {
    a[0] = real(2 - z + E * ((9 * eta - 3) * z + 94 * eta - 442) / 14);
    a[1] = real(z - 2 - E * ((9 * eta - 3) * z + 94 * eta - 778) / 14);
    a[2] = real(-2 * q2 - E * ((9 * eta + 151) * z + 153 * eta - 163) / 21);
    a[3] = real(2 * q4 + E * q2 * ((33 * eta + 143) * z + 129 * eta - 1163) / 21);
    a[4] = real(4 * E * q4 * (15 * eta + 121) / 21);
    a[5] = real(-4 * E * q6 * (3 * eta - 1) / 7);
    b[1] = imaginary(2 * q - E * ((19 * eta - 109) * z - 47 * eta + 221) / (7 * q));
    b[2] = imaginary(12 * E * (2 - z) / q);
    b[3] = imaginary(-2 * q3 - E * q * ((15 * eta + 149) * z + 153 * eta - 667) / 21);
    b[4] = imaginary(-8 * E * q3 * (3 * eta + 62) / 21);
    b[5] = imaginary(4 * E * q5 * (3 * eta - 1) / 7);
  }

  private void fillI20(double E, double eta) {
    a[0] = real(1 + (3.0 / 14) * (1 - 3 * eta) * E);
    a[1] = real(-1 - (3.0 / 14) * (1 - 3 * eta) * E);
    a[2] = real((2.0 / 7) * (eta - 26) * E);
    a[3] = real(-(2.0 / 7) * (eta - 26) * E * q2);
  }

  private void fillS21() {
    a[2] = real(-1);
    a[3] = real(q2);
    b[3] = imaginary(-q);
  }

  private void fillI33() {
    a[0] = imaginary(q * (z - 4));
    a[1] = imaginary(q * (4 - z));
    a[2] = imaginary(q * (12 - 7 * z) / 2);
    a[3] = imaginary(-q3 * (z + 4) / 2);
    a[4] = imaginary(-10 * q5);
    a[5] = imaginary(6 * q7);
    b[1] = real(4 - 3 * z);
    b[3] = real(q2 * (5 * z - 12) / 2);
    b[4] = real(-4 * q4);
    b[5] = real(6 * q6);
  }

  private void fillI31() {
    a[0] = imaginary(q);
    a[1] = imaginary(-q);
    a[2] = imaginary(-5 * q / 6);
    a[3] = imaginary(5 * q3 / 6);
    b[1] = real(-1);
    b[3] = real(5 * q2 / 6);
  }

  private void fillS32() {
    a[2] = imaginary(-2 * q);
    a[3] = imaginary(-2 * q3);
    a[4] = imaginary(10 * q3);
    a[5] = imaginary(-6 * q5);
    b[3] = real(2 - z);
    b[4] = real(4 * q2);
    b[5] = real(-6 * q4);
  }

  private void fillS30() {
    b[3] = real(1);
  }

  private void fillI44() {
    a[0] = real(6 * (z * z - 8 * z + 8));
    a[1] = real(-6 * (z * z - 8 * z + 8));
    a[2] = real(-29 * z * z + 112 * z - 88);
    a[3] = real(-q2 * (3 * z * z - 16 * z + 8));
    a[4] = real(32 * q4 * (6 - z));
    a[5] = real(16 * q6 * (4 - 3 * z));
    a[6] = real(-280 * q8);
    a[7] = real(120 * q10);
    b[1] = imaginary(24 * q * (2 - z));
    b[3] = imaginary(-2 * q * (9 * z * z - 46 * z + 44));
    b[4] = imaginary(8 * q3 * (5 * z - 12));
    b[5] = imaginary(12 * q5 * (8 - z));
    b[6] = imaginary(160 * q7);
    b[7] = imaginary(-120 * q9);
  }

  private void fillI42() {
    a[0] = real(6 * (z - 2));
    a[1] = real(6 * (2 - z));
    a[2] = real(16 - 11 * z);
    a[3] = real(q2 * (3 * z - 8));
    a[4] = real(-20 * q4);
    a[5] = real(12 * q6);
    b[1] = imaginary(-12 * q);
    b[3] = imaginary(q * (16 - 9 * z));
    b[4] = imaginary(8 * q3);
    b[5] = imaginary(-12 * q5);
  }

  private void fillI40() {
    a[0] = real(6);
    a[1] = real(-6);
    a[2] = real(-5);
    a[3] = real(5 * q2);
  }

  private static Complex real(double value) {
    return new Complex(value, 0);
  }

  private static Complex imaginary(double value) {
    return new Complex(0, value);
  }
}
