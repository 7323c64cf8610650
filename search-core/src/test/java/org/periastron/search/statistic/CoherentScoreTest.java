package org.periastron.search.statistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoherentScoreTest {
  private static final double LEAD = 8;

  /**
   * A detector that hears nothing leaves the lead's volume as it is: 2^(3/2), with σ scaled to a
   * root mean square of 1.
   */
  @ParameterizedTest
  @CsvSource({"L1, V1, 0", "L1, V1, 1", "H1, L1, 1"})
  void aDeafDetectorTakesBackJustWhatItsNoiseAdds(String first, String second, int lead) {
    CoherentScore.Series deaf = steady(3, 0, 1e-4);
    List<CoherentScore.Series> both =
        lead == 0 ? List.of(steady(LEAD, 0, 1), deaf) : List.of(deaf, steady(LEAD, 0, 1));

    double score = new CoherentScore(List.of(first, second)).of(both, lead, false);

    assertThat(score + 3 * 3 / 2.0).isCloseTo(1.5 * Math.log(2), within(0.25));
  }

  /** The arms of H1 and L1 are nearly parallel, with opposite signs. */
  @Test
  void theLigoDetectorsExpectEqualAmplitudesAndOppositePhases() {
    CoherentScore score = new CoherentScore(List.of("H1", "L1"));

    double opposite = score.of(List.of(steady(LEAD, 0, 1), steady(LEAD, Math.PI, 1)), 0, false);

    assertThat(opposite - score.of(List.of(steady(LEAD, 0, 1), steady(LEAD, 0, 1)), 0, false))
        .isGreaterThan(3);
    assertThat(opposite)
        .isGreaterThan(score.of(List.of(steady(LEAD, 0, 1), steady(1, Math.PI, 1)), 0, false));
  }

  private static CoherentScore.Series steady(double snr, double phase, double sensitivity) {
    CoherentScore.Series series = new CoherentScore.Series();
    Arrays.fill(series.real, (float) (snr * Math.cos(phase)));
    Arrays.fill(series.imaginary, (float) (snr * Math.sin(phase)));
    series.sensitivity = sensitivity;
    series.peakSquaredSnr = snr * snr;
    return series;
  }
}
