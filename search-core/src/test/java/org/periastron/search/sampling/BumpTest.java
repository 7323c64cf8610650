package org.periastron.search.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.likelihood.FisherMatrix;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class BumpTest {
  private static final Priors PRIORS = Priors.around(9, WaveformModel.ECCENTRIC_IMR);

  /**
   * Weighted by prior over bump, the draws must integrate the prior to 1, and have its uniform
   * means.
   */
  @ParameterizedTest
  @CsvSource({"0, 100", "0.4, 100", "0.4, 0"})
  void drawsFromBumpsOrFromTheSurveyReweightedToThePriorAreThePriors(
      double mostEccentric, int bumps) {
    Coordinates coordinates = new Coordinates(PRIORS.withEccentricity(new Range(0, mostEccentric)));
    SplittableRandom random = new SplittableRandom(1);
    int size = (mostEccentric > 0 ? 5 : 4) + FisherMatrix.NUISANCES;
    double[][] fisher = new double[size][size];
    IntStream.range(0, size).forEach(i -> Arrays.setAll(fisher[i], k -> i == k ? 1 : 0.5));
    Mixture mixture =
        new Mixture(
            coordinates,
            Stream.generate(() -> new Bump(coordinates, coordinates.draw(random), fisher, 3))
                .limit(bumps)
                .toList());
    int count = 60_000;
    double[] sums = new double[5];

    for (int i = 0; i < count; i++) {
      double[] place = mixture.draw(i, random);
      double prior = coordinates.density(place);
      if (prior > 0) {
        Template template = coordinates.template(place);
        Binary binary = template.binary();
        double[] values = {
          1,
          binary.chirpMass(),
          binary.mass2() / binary.mass1(),
          binary.spin1z(),
          template.eccentricity()
        };
        double weight = prior / mixture.density(place, prior) / count;
        Arrays.setAll(sums, k -> sums[k] + weight * values[k]);
      }
    }

    assertThat(sums[0]).isCloseTo(1, within(0.03));
    assertThat(sums[1] / sums[0])
        .isCloseTo((PRIORS.chirpMass().low() + PRIORS.chirpMass().high()) / 2, within(0.05));
    assertThat(sums[2] / sums[0]).isCloseTo((1.0 / 18 + 1) / 2, within(0.015));
    assertThat(sums[3] / sums[0]).isCloseTo(0, within(0.02));
    assertThat(sums[4] / sums[0]).isCloseTo(mostEccentric / 2, within(0.005));
  }
}
