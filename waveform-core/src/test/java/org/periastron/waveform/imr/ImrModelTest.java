package org.periastron.waveform.imr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.waveform.SharedData.number;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;
import org.periastron.waveform.spectrum.Harmonic;

/** The expected values are those of the model's specification, and of LALSuite. */
class ImrModelTest {
  private static final WaveformModel MODEL = WaveformModel.ECCENTRIC_IMR;

  @ParameterizedTest
  @CsvSource({
    "36, 29, 0, 0, 0.680011445, 0.0473075015, 0.087535598, 0.0136174917, 0.0775145345",
    "40, 10, -0.6, 0.3, 0.159055144, 0.0169441006, 0.0640640973, 0.014326306, 0.0561492916"
  })
  void theRemnantIsThatOfTheFits(
      double m1,
      double m2,
      double chi1,
      double chi2,
      double spin,
      double radiated,
      double ringing,
      double damping,
      double peak) {
    Binary binary = new Binary(m1, m2, chi1, chi2);
    Remnant remnant = Remnant.of(binary);

    assertThat(
            new double[] {
              remnant.spin(),
              remnant.radiated(),
              remnant.ringing(),
              remnant.damping(),
              new CarrierAmplitude(binary, remnant).peak()
            })
        .containsExactly(new double[] {spin, radiated, ringing, damping, peak}, within(2e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "0.005, -100.003406, -5874.39567, 36.4093842",
    "0.02, -177.075996, -58.356186, 4.51333838",
    "0.08, -177.597518, 10.4588667, 0.327993776"
  })
  void theCarrierHasItsCheckValuesWithTheMassesInEitherOrder(
      double u, double phase, double time, double size) {
    for (Binary binary : List.of(new Binary(40, 10, -0.6, 0.3), new Binary(10, 40, 0.3, -0.6))) {
      ImrEvolution orbit = evolution(binary, 0);

      assertThat(orbit.phase.at(u).phase()).isCloseTo(phase, withinPercentage(1e-5));
      assertThat(orbit.phase.at(u).time()).isCloseTo(time, withinPercentage(1e-5));
      assertThat(orbit.amplitude.at(u)).isCloseTo(size, withinPercentage(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1.4, 1.4, 0, 0, 0.1, 285, 0.1979030, -876.3162233, 14942.4426",
    "30, 25, 0, 0, 0.3, 137, 0.4822124, -2.1544348, 40.1933",
    "40, 10, -0.6, 0.3, 0.3, 142, 0.4825887, -3.4186623, 54.0158",
    "120, 80, 0.7, 0.4, 0.2, 72, 0.2032671, -0.7267940, 18.6850"
  })
  void theIntegrationHasItsCheckValues(
      double m1,
      double m2,
      double chi1,
      double chi2,
      double e,
      int nodes,
      double firstE,
      double firstTime,
      double lastAnomaly) {
    ImrEvolution orbit = evolution(new Binary(m1, m2, chi1, chi2), e);

    assertThat(orbit.nodes).hasSize(nodes);
    assertThat(orbit.start().eccentricity()).isCloseTo(firstE, within(1e-7));
    assertThat(orbit.start().time()).isCloseTo(firstTime, within(1e-6));
    assertThat(orbit.end().meanAnomaly()).isCloseTo(lastAnomaly, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 30, 5.439059e-21, -1.78972, -0.248757",
    "2, 100, 1.916688e-21, -1.90535, -0.010862",
    "2, 300, 7.929113e-22, -0.59607, 0",
    "3, 30, 5.121887e-21, -0.95334, -0.522986",
    "3, 100, 3.952607e-22, 0.15082, -0.015036",
    "4, 30, 4.321733e-21, 2.12259, -0.889044"
  })
  void theHarmonicsHaveTheirCheckValues(
      int j, double hertz, double size, double phase, double time) {
    Harmonic harmonic =
        new Template(0, Binary.withoutSpin(30, 25), 0.3)
            .waveform(MODEL, Extent.from(Crossing.dominant(10)))
            .harmonic(new Line(j, 2), 20, 1000)
            .orElseThrow();

    // Face on, h+ is twice the harmonic.
    assertThat(
            harmonic.at(hertz).plus().subtract(ComplexUtils.polar2Complex(2 * size, phase)).abs())
        .isLessThan(2e-3 * size);
    assertThat(harmonic.time(hertz)).isCloseTo(time, within(5e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "d_bns",
        "d_bbh_spin",
        "d_heavy_spin",
        "bns_e010",
        "nsbh_e030_spin",
        "bbh_e030",
        "bbh_e050_from10",
        "heavy_e020_spin"
      })
  @NeedsSharedData
  void bothPolarisationsOverlapTheReference(String name) {
    Map<String, String> source =
        SharedData.rows(SharedData.file("physics/vectors-imr/cases.csv")).stream()
            .filter(row -> row.get("name").equals(name))
            .findFirst()
            .orElseThrow();
    List<Map<String, String>> rows =
        SharedData.rows(SharedData.file("physics/vectors-imr/" + name + ".csv"));
    NoiseCurve noise = SharedData.designCurve();
    List<Harmonic> harmonics =
        MODEL
            .waveform(
                new Binary(
                    number(source, "m1"),
                    number(source, "m2"),
                    number(source, "chi1"),
                    number(source, "chi2")),
                new ReferenceOrbit(
                    Crossing.dominant(number(source, "f_ref")),
                    number(source, "e_start"),
                    number(source, "l_start"),
                    number(source, "g_start")),
                new Observer(number(source, "inclination"), 0, number(source, "distance_mpc")),
                Extent.FROM_REFERENCE)
            .harmonics(1e-4, 0, 1100);

    for (String h : List.of("hplus", "hcross")) {
      Complex product = Complex.ZERO;
      double ours = 0;
      double theirs = 0;
      for (int i = 1; i < rows.size(); i++) {
        double f = number(rows.get(i), "f_hz");
        double weight = (f - number(rows.get(i - 1), "f_hz")) / Math.pow(noise.amplitude(f), 2);
        Polarisations both =
            Waveform.sum(harmonics, f)
                .times(ComplexUtils.polar2Complex(1, -2 * Math.PI * f * number(source, "t_peak")));
        Complex a = h.equals("hplus") ? both.plus() : both.cross();
        Complex b = new Complex(number(rows.get(i), "re_" + h), number(rows.get(i), "im_" + h));
        product = product.add(a.multiply(b.conjugate()).multiply(weight));
        ours += weight * a.abs() * a.abs();
        theirs += weight * b.abs() * b.abs();
      }
      // LALSuite's constant phase is arbitrary.
      assertThat(
              (name.startsWith("d_") ? product.abs() : product.getReal())
                  / Math.sqrt(ours * theirs))
          .as(h)
          .isGreaterThan(0.99999);
      assertThat(Math.sqrt(ours / theirs)).as(h).isCloseTo(1, within(5e-4));
    }
  }

  @Test
  void anywhereInItsRangeAHarmonicIsFiniteAndItsTrackRises() {
    Random random = new Random(1);
    for (int i = 0; i < 150; i++) {
      double total = 2 * Math.pow(250, random.nextDouble());
      double second = total / (1 + Math.pow(18, random.nextDouble()));
      Template template =
          new Template(
              0,
              new Binary(
                  total - second, second, random.nextDouble(-1, 1), random.nextDouble(-1, 1)),
              random.nextDouble(0.6));
      Waveform waveform = template.waveform(MODEL, Extent.from(Crossing.dominant(7)));
      assertThat(waveform.harmonic(Line.DOMINANT, 20, 960)).isPresent();
      for (int j = 1; j <= 6; j++) {
        waveform
            .harmonic(new Line(j, 2), 20, 960)
            .ifPresent(
                harmonic -> {
                  double[] grid =
                      DoubleStream.iterate(
                              harmonic.lowestFrequency(),
                              f -> f < harmonic.highestFrequency(),
                              f -> 1.03 * f)
                          .toArray();
                  assertThat(Arrays.stream(grid).map(harmonic::time).toArray())
                      .as("%s", template)
                      .isSorted();
                  assertThat(
                          Arrays.stream(grid)
                              .allMatch(
                                  f ->
                                      Double.isFinite(harmonic.at(f).plus().abs())
                                          && harmonic.chirpRate(f) > 0))
                      .as("%s", template)
                      .isTrue();
                });
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.9, 0.9, 0, total mass is 1.8",
    "300, 201, 0, total mass is 501",
    "2, 37, 0, mass ratio is 18.5",
    "100, 100, 0.7, must be below 0.635"
  })
  void outsideItsRangeItSaysWhy(double m1, double m2, double e, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> evolution(Binary.withoutSpin(m1, m2), e))
        .withMessageContaining(cause);
  }

  private static ImrEvolution evolution(Binary binary, double e) {
    return new ImrEvolution(
        binary, ReferenceOrbit.at(20, e), Extent.from(Crossing.dominant(10)), ImrEvolution.STEP);
  }
}
