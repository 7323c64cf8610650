package org.periastron.waveform.multipole;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.periastron.waveform.orbit.QuasiKeplerianOrbit;

/**
 * The ten radiative moments of a binary at 1PN order with m at least 0: mass moments I and current
 * moments S, each differentiated l times. A moment is μ K exp(-i m λ) Σ c_j exp(-i j M), with μ the
 * reduced mass, λ the periastron angle and M the mean anomaly. G, c and the total mass are 1.
 */
public enum Multipole {
  I22(2, 2),
  I20(2, 0),
  S21(2, 1),
  I33(3, 3),
  I31(3, 1),
  S32(3, 2),
  S30(3, 0),
  I44(4, 4),
  I42(4, 2),
  I40(4, 0);

  private final int l;
  private final int m;

  Multipole(int l, int m) {
    this.l = l;
    this.m = m;
  }

  /** l. */
  public int degree() {
    return l;
  }

  /** m. */
  public int order() {
    return m;
  }

  /** For an orbit in a plane, the moments with l + m odd are the current ones. */
  public boolean isCurrent() {
    return (l + m) % 2 == 1;
  }

  /** K. {@code delta} is the signed difference of the masses. */
  public double prefactor(QuasiKeplerianOrbit orbit, double delta) {
    double E = orbit.bindingEnergy();
    double q = Math.sqrt(1 - orbit.eccentricity() * orbit.eccentricity());
    double half = delta * E * Math.sqrt(E);
    double first = (1 - 3 * orbit.symmetricMassRatio()) * E * E;
    return Math.sqrt(Math.PI)
        * switch (this) {
          case I22 -> -8 * Math.sqrt(2.0 / 5) * E;
          case I20 -> 16 / Math.sqrt(15) * E;
          case S21 -> 32 / (3 * Math.sqrt(5)) * q * half;
          case I33 -> 8 * Math.sqrt(2.0 / 21) * half;
          case I31 -> 8 * Math.sqrt(2.0 / 35) * half;
          case S32 -> 8.0 / 3 * Math.sqrt(2.0 / 7) * q * first;
          case S30 -> -16 / Math.sqrt(105) * q * first;
          case I44 -> 4.0 / 9 * Math.sqrt(2.0 / 7) * first;
          case I42 -> 8.0 / 63 * Math.sqrt(2) * first;
          case I40 -> 8 / (21 * Math.sqrt(5)) * first;
        };
  }

  /**
   * The coefficients c_j for |j| up to {@code highest}, with c_j at index j + highest. They come
   * from the paper's series, and by quadrature below the eccentricity where its tables cancel.
   */
  public Complex[] coefficients(QuasiKeplerianOrbit orbit, int highest) {
    if (orbit.eccentricity() >= SeriesRoute.LOWEST_ECCENTRICITY) {
      return SeriesRoute.coefficients(this, orbit, highest);
    }
    return IntStream.rangeClosed(-highest, highest)
        .mapToObj(j -> RegularRoute.coefficient(this, orbit, j))
        .toArray(Complex[]::new);
  }
}
