package org.periastron.waveform.multipole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.orbit.OrbitState;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;
import org.periastron.waveform.spectrum.SteadyLine;

class MultipoleAmplitudesTest {
  private static final Binary BINARY = Binary.withoutSpin(3, 1);

  /** The standard circular modes H_lm, summed with spin-weighted harmonics written out in full. */
  @ParameterizedTest
  @ValueSource(strings = {"tessmer-schaefer", "eccentric-3pn", "eccentric-3.5pn"})
  void onAnyEvolutionACircularOrbitHasTheStandardModes(String model) {
    double iota = 1.1;
    Observer observer = new Observer(iota, 0.4, 10);
    Waveform waveform =
        WaveformModel.named(model)
            .withAmplitudes("1pn")
            .waveform(
                BINARY,
                new ReferenceOrbit(Crossing.dominant(0.2), 0, 0.3, 0.6),
                observer,
                Extent.FROM_REFERENCE);
    double eta = 3.0 / 16;
    double V = Math.cbrt(Math.PI * 0.2 * BINARY.totalMassSeconds());
    double half = 0.5 * V;
    double first = (1 - 3 * eta) * V * V;
    Map<Line, Complex> modes =
        Map.of(
            new Line(2, 2),
            new Complex(1 + (55 * eta - 107) * V * V / 42),
            new Line(2, 1),
            new Complex(0, half / 3),
            new Line(3, 3),
            new Complex(0, -0.75 * Math.sqrt(15.0 / 14) * half),
            new Line(3, 2),
            new Complex(Math.sqrt(5.0 / 7) / 3 * first),
            new Line(3, 1),
            new Complex(0, half / (12 * Math.sqrt(14))),
            new Line(4, 4),
            new Complex(-8.0 / 9 * Math.sqrt(5.0 / 7) * first),
            new Line(4, 2),
            new Complex(Math.sqrt(5) / 63 * first));
    double scale =
        -8
            * Math.sqrt(Math.PI / 5)
            * eta
            * V
            * V
            * BINARY.totalMassSeconds()
            / observer.distanceSeconds();

    List<SteadyLine> lines =
        SteadyLine.spectrum(waveform.evolution().start(), waveform.amplitudes(), 1e-4);

    assertThat(lines)
        .extracting(SteadyLine::line)
        .containsExactly(new Line(1, 1), new Line(2, 2), new Line(3, 3), new Line(4, 4));
    for (SteadyLine line : lines) {
      int m = line.line().m();
      // h+ - i h× has exp(+i m φ) from the mode -m, and exp(-i m φ) from the mode m.
      Complex rising = Complex.ZERO;
      Complex falling = Complex.ZERO;
      for (int l = Math.max(2, m); l <= 4; l++) {
        Complex mode =
            modes
                .getOrDefault(new Line(l, m), Complex.ZERO)
                .multiply(ComplexUtils.polar2Complex(1, -m * (0.9 - 0.4)))
                .multiply(scale);
        falling = falling.add(mode.multiply(harmonic(l, m, iota)));
        rising = rising.add(mode.conjugate().multiply(harmonic(l, m, Math.PI - iota)));
      }
      Complex plus = rising.add(falling.conjugate());
      Complex cross = rising.subtract(falling.conjugate()).multiply(Complex.I);
      // What is left is the next order: V⁴ for the quadrupole, and V² for the rest.
      double allowed = m == 2 ? 20 * V * V * V * V : 20 * V * V;
      assertThat(line.frequency()).isCloseTo(0.1 * m, within(1e-12));
      assertThat(line.amplitude().plus().subtract(plus).abs())
          .as("m = %d", m)
          .isLessThan(allowed * plus.abs());
      assertThat(line.amplitude().cross().subtract(cross).abs())
          .as("m = %d", m)
          .isLessThan(allowed * cross.abs());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.6})
  void atMillihertzTheLinesAreThoseOfTheQuadrupoleFormulaWithTheOtherSign(double e) {
    Binary dwarfs = Binary.withoutSpin(0.6, 0.6);
    Observer observer = new Observer(1, 0.3, 0.001);
    Waveform waveform =
        WaveformModel.TESSMER_SCHAEFER.waveform(
            dwarfs,
            new ReferenceOrbit(Crossing.radial(1e-3), e, 1, 2),
            observer,
            Extent.FROM_REFERENCE);
    OrbitState state = waveform.evolution().start();
    Map<Line, Polarisations> newtonian =
        new QuadrupoleAmplitudes(dwarfs, observer).all(state, 1e-4);
    double peak = newtonian.values().stream().mapToDouble(h -> h.plus().abs()).max().orElseThrow();

    // The 1PN terms are a few times the periastron advance, which is below 1e-4 here.
    double advance = state.periastronRate() / state.meanMotion();

    Map<Line, Polarisations> lines = waveform.amplitudes().all(state, 1e-4);

    assertThat(lines.keySet()).containsAll(newtonian.keySet());
    lines.forEach(
        (line, h) -> {
          Polarisations difference = h.add(newtonian.getOrDefault(line, Polarisations.ZERO));
          assertThat(difference.plus().abs() + difference.cross().abs())
              .as("%s", line)
              .isLessThan(10 * advance * peak);
        });
  }

  /** Spin weight -2, without the factor exp(i m Φ). */
  private static double harmonic(int l, int m, double iota) {
    double c = Math.cos(iota / 2);
    double s = Math.sin(iota / 2);
    double x = Math.cos(iota);
    return switch (10 * l + m) {
          case 22 -> Math.sqrt(5.0 / 4) * Math.pow(c, 4);
          case 21 -> Math.sqrt(5) * c * c * c * s;
          case 33 -> -Math.sqrt(21.0 / 2) * Math.pow(c, 5) * s;
          case 32 -> Math.sqrt(7.0 / 4) * Math.pow(c, 4) * (3 * x - 2);
          case 31 -> Math.sqrt(35.0 / 8) * c * c * c * s * (3 * x - 1);
          case 44 -> 3 * Math.sqrt(7) * Math.pow(c, 6) * s * s;
          case 42 -> 1.5 * Math.pow(c, 4) * (7 * x * x - 7 * x + 1);
          default -> 0;
        }
        / Math.sqrt(Math.PI);
  }
}
