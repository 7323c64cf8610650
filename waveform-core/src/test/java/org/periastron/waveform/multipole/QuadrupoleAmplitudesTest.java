package org.periastron.waveform.multipole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.Observer;

class QuadrupoleAmplitudesTest {
  private static final Binary BINARY = Binary.withoutSpin(3, 2);
  private static final double MEAN_MOTION = 60;

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 0.01, 0.3, 0.8})
  void theLinesAddUpToTheQuadrupoleFormulaOnAKeplerOrbit(double e) {
    Observer observer = new Observer(0.9, 0.7, 100);
    Amplitudes amplitudes = new QuadrupoleAmplitudes(BINARY, observer);
    for (double u = 0; u < 6; u += 0.7) {
      OrbitState state = new OrbitState(0, e, u - e * Math.sin(u), 0.4, MEAN_MOTION, 0, 0, 0);
      Polarisations sum = Polarisations.ZERO;
      for (Line line : amplitudes.lines(e, 1e-8)) {
        sum =
            sum.add(
                amplitudes.of(line, state).times(ComplexUtils.polar2Complex(1, state.phase(line))));
      }
      double mass = BINARY.totalMassSeconds();
      double scale =
          mass
              * BINARY.symmetricMassRatio()
              * Math.pow(mass * MEAN_MOTION, 2.0 / 3)
              / observer.distanceSeconds();
      double[] expected = quadrupoleFormula(e, u, 0.4 - observer.azimuth(), observer.inclination());

      assertThat(sum.plus().getReal() / scale).isCloseTo(expected[0], within(1e-6));
      assertThat(sum.cross().getReal() / scale).isCloseTo(expected[1], within(1e-6));
    }
  }

  /** h+ and h× from d²(x x)/dt² = 2 (v v - x x / r³), with semi-major axis and mean motion 1. */
  private static double[] quadrupoleFormula(
      double e, double u, double periastron, double inclination) {
    double r = 1 - e * Math.cos(u);
    double q = Math.sqrt(1 - e * e);
    Complex turn = ComplexUtils.polar2Complex(1, periastron);
    Complex x = new Complex(Math.cos(u) - e, q * Math.sin(u)).multiply(turn);
    Complex v = new Complex(-Math.sin(u) / r, q * Math.cos(u) / r).multiply(turn);
    double r3 = r * r * r;
    double along = 2 * (v.getReal() * v.getReal() - x.getReal() * x.getReal() / r3);
    double across =
        2 * (v.getImaginary() * v.getImaginary() - x.getImaginary() * x.getImaginary() / r3);
    double mixed = 2 * (v.getReal() * v.getImaginary() - x.getReal() * x.getImaginary() / r3);
    double c = Math.cos(inclination);
    // The first polarisation axis is the line of nodes.
    return new double[] {across - c * c * along, -2 * c * mixed};
  }
}
