package org.periastron.waveform.orbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.waveform.Waveform;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Extent;
import org.periastron.waveform.source.Line;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** Expected values come from an independent implementation that was checked against pyEFPE. */
class PostNewtonianEvolutionTest {
  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 0.2, 0.25, 9.3437324387, 55.6764250460, 0.1475895671",
    "3, 0.6, -0.4, 0.3, 0.49, 19.8281199579, 120.6010458174, 0.4255459082"
  })
  void theSeriesHaveTheirCheckValues(
      double ratio, double spin1, double spin2, double y, double e2, double a, double b, double k) {
    Binary binary = new Binary(ratio, 1, spin1, spin2);

    assertThat(new FrequencySeries(binary, false).at(y, e2)).isCloseTo(a, within(1e-9));
    assertThat(new EccentricitySeries(binary).at(y, e2)).isCloseTo(b, within(1e-9));
    assertThat(new PeriastronSeries(binary).at(y, e2)).isCloseTo(k, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "10, 10, 0, 0.3, false, 4.0115743, 346.6623, 73.5933, 0.0160813",
    "10, 10, 0, 0.3, true, 4.0040445, 345.5431, 73.1399, 0.0168797",
    "8, 1.5, 0.5, 0.3, false, 27.5482988, 2661.9348, 303.7730, 0.0068193",
    "8, 1.5, 0.5, 0.3, true, 27.5530044, 2663.1253, 304.1728, 0.0066653",
    "1.4, 1.4, 0, 0.1, false, 154.7329330, 14944.9686, 718.9683, 0.0005321",
    "1.4, 1.4, 0, 0.1, true, 154.7292392, 14943.3333, 718.4690, 0.0005589"
  })
  void inspiralsEndWhereTheyShould(
      double m1,
      double m2,
      double spin1,
      double e,
      boolean c35,
      double time,
      double l,
      double g,
      double finalE) {
    OrbitState end =
        new PostNewtonianEvolution(
                new Binary(m1, m2, spin1, 0),
                ReferenceOrbit.at(20, e),
                Extent.FROM_REFERENCE,
                c35,
                PostNewtonianEvolution.STEP)
            .end();

    assertThat(end.time()).isCloseTo(time, within(1e-6));
    assertThat(end.meanAnomaly()).isCloseTo(l, within(2e-4));
    assertThat(end.periastronAngle()).isCloseTo(g, within(2e-4));
    assertThat(end.eccentricity()).isCloseTo(finalE, within(1e-7));
  }

  @Test
  void radialFrequenciesCanMarkBothEnds() {
    Evolution evolution =
        new PostNewtonianEvolution(
            Binary.withoutSpin(10, 10),
            new ReferenceOrbit(Crossing.radial(9), 0.4, 1, 2),
            new Extent(null, Crossing.radial(30)),
            true,
            PostNewtonianEvolution.STEP);

    assertThat(evolution.start().meanMotion()).isCloseTo(2 * Math.PI * 9, within(1e-9));
    assertThat(evolution.end().meanMotion()).isCloseTo(2 * Math.PI * 30, within(1e-9));
  }

  @Test
  void aBinaryPastItsLastStableOrbitIsRefused() {
    assertThatThrownBy(
            () ->
                new PostNewtonianEvolution(
                    Binary.withoutSpin(120, 110),
                    ReferenceOrbit.at(20, 0),
                    Extent.FROM_REFERENCE,
                    true,
                    PostNewtonianEvolution.STEP))
        .isInstanceOf(NoInspiralException.class)
        .hasMessageContaining("230 solar masses");
  }

  @Test
  void everyHarmonicIsFiniteAcrossTheWholeRange() {
    Random random = new Random(1);
    int evolved = 0;
    for (int trial = 0; trial < 300; trial++) {
      Binary binary =
          new Binary(
              Math.exp(random.nextDouble(0, 4.5)),
              Math.exp(random.nextDouble(0, 3)),
              random.nextDouble(-1, 1),
              random.nextDouble(-1, 1));
      double e =
          trial % 10 == 0 ? Math.pow(10, -random.nextDouble(20)) / 2 : random.nextDouble(0.89);
      Waveform waveform;
      try {
        waveform =
            WaveformModel.ALL
                .get(trial % 3)
                .waveform(
                    trial % 3 == 2 ? Binary.withoutSpin(binary.mass1(), binary.mass2()) : binary,
                    ReferenceOrbit.at(20, e),
                    new Observer(1, 2, 3),
                    Extent.from(Crossing.dominant(8)));
      } catch (NoInspiralException tooHeavy) {
        continue;
      }
      evolved++;
      for (Line line : List.of(new Line(1, -2), new Line(1, 0), Line.DOMINANT, new Line(9, 2))) {
        waveform
            .harmonic(line, 10, 1000)
            .ifPresent(
                harmonic -> {
                  double f =
                      random.nextDouble(harmonic.lowestFrequency(), harmonic.highestFrequency());
                  assertThat(harmonic.at(f).plus().abs())
                      .as("%s e=%s %s", binary, e, line)
                      .isBetween(0.0, 1e-15);
                });
      }
    }
    assertThat(evolved).isGreaterThan(200);
  }
}
