package org.periastron.waveform.multipole;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.Observer;

/**
 * The Newtonian mass quadrupole of a Kepler orbit: lines with m = 2, 0 and -2. Face on, a circular
 * orbit has h+ = 4 (M ν x / D) cos 2(l + g - azimuth), with x = (M ω)^(2/3).
 */
public final class QuadrupoleAmplitudes implements Amplitudes {
  private final double mass;
  private final double scale;
  private final double cosInclination;
  private final double azimuth;

  public QuadrupoleAmplitudes(Binary binary, Observer observer) {
    mass = binary.totalMassSeconds();
    scale = mass * binary.symmetricMassRatio() / observer.distanceSeconds();
    cosInclination = Math.cos(observer.inclination());
    azimuth = observer.azimuth();
  }

  @Override
  public List<Line> lines(double eccentricity, double tolerance) {
    int highest = Truncation.highestHarmonic(eccentricity, tolerance);
    if (eccentricity == 0) {
      return List.of(Line.DOMINANT);
    }
    List<Line> lines = new ArrayList<>();
    for (int j = 1; j <= highest; j++) {
      lines.addAll(List.of(new Line(j, 2), new Line(j, 0), new Line(j, -2)));
    }
    return lines;
  }

  @Override
  public Polarisations of(Line line, OrbitState state) {
    int m = line.m();
    if (line.j() == 0 || (m != 0 && Math.abs(m) != 2)) {
      return Polarisations.ZERO;
    }
    double v = Math.cbrt(mass * (state.meanMotion() + state.periastronRate()));
    double N = strength(line, state.eccentricity());
    double C = cosInclination;
    if (m == 0) {
      return new Polarisations(new Complex(scale * v * v * 2 * (1 - C * C) * N), Complex.ZERO);
    }

    return new Polarisations(new Complex(1 + C * C), new Complex(0, -m * C))
        .times(ComplexUtils.polar2Complex(scale * v * v, -m * azimuth).multiply(N));
  }

  /**
   * A line's strength N: 2 for the dominant line of a circular orbit, and 0 for a line that the
   * quadrupole lacks.
   */
  public static double strength(Line line, double e) {
    int j = line.j();
    if (j == 0 || (line.m() != 0 && Math.abs(line.m()) != 2)) {
      return 0;
    }
    Bessel bessel = new Bessel(j * e, j + 2);
    return line.m() == 0 ? bessel.j(j) : rotating(j, Integer.signum(line.m()), e, bessel);
  }

  /** N_j for a line that turns with the orbit (+1), N_(-j) for one that turns against it (-1). */
  private static double rotating(int j, int turn, double e, Bessel J) {
    double s = turn * Math.sqrt(1 - e * e);
    double even = 1 - e * e / 2;
    return j
        * ((even + s) / 2 * J.j(j - 2)
            - (even - s) / 2 * J.j(j + 2)
            + e / 2 * (J.j(j + 1) - J.j(j - 1))
            - s * J.j(j));
  }
}
