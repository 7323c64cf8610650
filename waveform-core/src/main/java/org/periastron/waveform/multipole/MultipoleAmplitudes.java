package org.periastron.waveform.multipole;

import static org.apache.commons.math3.util.CombinatoricsUtils.factorialDouble;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.orbit.QuasiKeplerianOrbit;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.Observer;

/**
 * The 1PN amplitudes of Tessmer and Schäfer: ten multipoles, with m up to 4 and no spin terms.
 *
 * <p>They are evaluated on the 1PN orbit that has the evolution's f22 and eccentricity, so they can
 * ride on any evolution. The paper's polarisation axes are a quarter turn from those of {@link
 * QuadrupoleAmplitudes}, which changes the sign of both polarisations.
 */
public final class MultipoleAmplitudes implements Amplitudes {
  private static final int HIGHEST_ORDER = 4;

  /** A coefficient this far down the series is rounding error, and is not worth computing. */
  private static final double NEGLIGIBLE = 1e-12;

  private final Binary binary;

  /** What each multipole's K c_j adds to Q, the amplitude of exp(-i (j M + m λ)). */
  private final Map<Multipole, Polarisations> projections = new EnumMap<>(Multipole.class);

  public MultipoleAmplitudes(Binary binary, Observer observer) {
    this.binary = binary;
    double scale =
        binary.symmetricMassRatio()
            * binary.totalMassSeconds()
            / (Math.sqrt(2) * observer.distanceSeconds());
    for (Multipole multipole : Multipole.values()) {
      int l = multipole.degree();
      Complex own = spinWeighted(l, multipole.order(), observer);
      Complex mirror =
          spinWeighted(l, -multipole.order(), observer).conjugate().multiply(l % 2 == 0 ? 1 : -1);
      Complex weight = multipole.isCurrent() ? new Complex(0, -scale) : new Complex(scale);
      projections.put(
          multipole,
          new Polarisations(own.add(mirror), own.subtract(mirror).multiply(Complex.I))
              .times(weight));
    }
  }

  @Override
  public List<Line> lines(double eccentricity, double tolerance) {
    if (eccentricity == 0) {
      return IntStream.rangeClosed(1, HIGHEST_ORDER).mapToObj(m -> new Line(m, m)).toList();
    }
    List<Line> lines = new ArrayList<>();
    for (int j = 0; j <= Truncation.highestHarmonic(eccentricity, tolerance); j++) {
      for (int m = HIGHEST_ORDER; m >= (j == 0 ? 1 : -HIGHEST_ORDER); m--) {
        lines.add(new Line(j, m));
      }
    }
    return lines;
  }

  /** For one line, quadrature is cheaper than the series, whose product needs all the others. */
  @Override
  public Polarisations of(Line line, OrbitState state) {
    if (line.j() > Truncation.highestHarmonic(state.eccentricity(), NEGLIGIBLE)) {
      return Polarisations.ZERO;
    }
    QuasiKeplerianOrbit orbit = orbit(state);
    return sum(line, orbit, new RegularRoute(orbit, paperJ(line), Math.abs(line.m()))::coefficient);
  }

  @Override
  public Map<Line, Polarisations> all(OrbitState state, double tolerance) {
    QuasiKeplerianOrbit orbit = orbit(state);
    int highest = Truncation.highestHarmonic(state.eccentricity(), tolerance);
    Map<Multipole, Complex[]> coefficients = new EnumMap<>(Multipole.class);
    Map<Line, Polarisations> all = new LinkedHashMap<>();
    for (Line line : lines(state.eccentricity(), tolerance)) {
      all.put(
          line,
          sum(
              line,
              orbit,
              multipole ->
                  coefficients
                      .computeIfAbsent(multipole, key -> key.coefficients(orbit, highest))[
                      paperJ(line) + highest]));
    }
    return all;
  }

  /** The paper keeps m positive, and gives a line that turns against the orbit a negative j. */
  private static int paperJ(Line line) {
    return line.m() < 0 ? -line.j() : line.j();
  }

  private Polarisations sum(
      Line line, QuasiKeplerianOrbit orbit, Function<Multipole, Complex> coefficient) {
    Polarisations Q = Polarisations.ZERO;
    for (Map.Entry<Multipole, Polarisations> projection : projections.entrySet()) {
      Multipole multipole = projection.getKey();
      if (multipole.order() == Math.abs(line.m())) {
        Complex c = coefficient.apply(multipole);
        Q =
            Q.add(
                projection
                    .getValue()
                    .times(c.multiply(multipole.prefactor(orbit, binary.massAsymmetry()))));
      }
    }
    return line.m() < 0 ? Q : Q.conjugate();
  }

  private QuasiKeplerianOrbit orbit(OrbitState state) {
    double omega = 2 * Math.PI * state.frequency(Line.DOMINANT) * binary.totalMassSeconds();
    return QuasiKeplerianOrbit.withLineAt(
        binary.symmetricMassRatio(), state.eccentricity(), Line.DOMINANT, omega);
  }

  /** The spherical harmonic of spin weight -2. */
  private static Complex spinWeighted(int l, int m, Observer observer) {
    double cos = Math.cos(observer.inclination() / 2);
    double sin = Math.sin(observer.inclination() / 2);
    double sum = 0;
    for (int r = Math.max(0, m - 2); r <= Math.min(l + m, l - 2); r++) {
      sum +=
          (r % 2 == 0 ? 1 : -1)
              * Math.pow(cos, 2 * l + m - 2 - 2 * r)
              * Math.pow(sin, 2 * r + 2 - m)
              / (factorialDouble(r)
                  * factorialDouble(l + m - r)
                  * factorialDouble(l - 2 - r)
                  * factorialDouble(r + 2 - m));
    }
    double norm =
        Math.sqrt(
            (2 * l + 1)
                / (4 * Math.PI)
                * factorialDouble(l + m)
                * factorialDouble(l - m)
                * factorialDouble(l + 2)
                * factorialDouble(l - 2));
    return ComplexUtils.polar2Complex(norm, m * observer.azimuth()).multiply(sum);
  }
}
