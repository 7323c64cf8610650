package org.periastron.waveform.imr;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.periastron.waveform.multipole.Amplitudes;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.multipole.QuadrupoleAmplitudes;
import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.Observer;

/**
 * The quadrupole's lines, with those of m = 2 taken at an eccentricity that {@link
 * EccentricRates#boost} enlarges.
 */
public record ImrAmplitudes(Binary binary, Observer observer) implements Amplitudes {

  @Override
  public List<Line> lines(double eccentricity, double tolerance) {
    // The boost grows with the frequency, but past 40 Hz the eccentricity falls faster.
    double boost =
        ImrEvolution.boost(binary, eccentricity, ImrEvolution.referenceFrequency(binary, 40));
    return new QuadrupoleAmplitudes(binary, observer)
        .lines(Math.min(0.9, enlarged(eccentricity, boost)), tolerance);
  }

  @Override
  public Polarisations of(Line line, OrbitState state) {
    double v = Math.cbrt(Math.PI * binary.totalMassSeconds() * state.frequency(Line.DOMINANT));
    double e = state.eccentricity();
    return projection(line)
        .times(
            binary.totalMassSeconds()
                * binary.symmetricMassRatio()
                * v
                * v
                * strength(line, e, EccentricRates.boost(v, e * e)));
  }

  /** What the observer sees of a line, over the distance in seconds. */
  Polarisations projection(Line line) {
    double C = Math.cos(observer.inclination());
    return new Polarisations(
            new Complex(line.m() == 0 ? 2 * (1 - C * C) : 1 + C * C), new Complex(0, -line.m() * C))
        .times(
            ComplexUtils.polar2Complex(
                1 / observer.distanceSeconds(), -line.m() * observer.azimuth()));
  }

  static double strength(Line line, double e, double boost) {
    return line.m() != 2
        ? Strengths.of(line, e)
        : (line.j() == 1 ? boost : 1) * Strengths.of(line, enlarged(e, boost));
  }

  private static double enlarged(double e, double boost) {
    return boost * e / Math.sqrt(1 + (boost * boost - 1) * e * e);
  }
}
