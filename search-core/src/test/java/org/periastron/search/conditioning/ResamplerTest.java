package org.periastron.search.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.strain.RawSecond;

class ResamplerTest {
  @Test
  void aMissingSecondLeavesTheTapsOfAnOddRateAsTheyAre() {
    Resampler resampler = new Resampler();
    resampler.push(new double[3001]);
    Object designed = resampler.taps(3001);

    double[] missing = resampler.push(RawSecond.missing(1, SAMPLE_RATE).samples());

    assertThat(Arrays.stream(missing).allMatch(Double::isNaN)).isTrue();
    assertThat((Object) resampler.taps(3001)).isSameAs(designed);
  }

  @ParameterizedTest
  @ValueSource(ints = {512, 1000, 1024, 2048, 3001, 4096, 6144, 20_000})
  void aToneKeepsItsTimeAndOneAboveTheBandIsGone(int rate) {
    DoubleUnaryOperator tone = t -> Math.sin(2 * Math.PI * 187.3 * t + 1);
    double alias = rate > 3000 ? 1 : 0;
    double[] tail = {};
    double[] block = {};
    for (int second = 0; second < 2; second++) {
      double[] samples = new double[rate];
      for (int i = 0; i < rate; i++) {
        double t = second + (double) i / rate;
        samples[i] = tone.applyAsDouble(t) + alias * Math.sin(2 * Math.PI * 1300 * t);
      }
      Resampler resampler = new Resampler();
      resampler.restore(tail);
      block = resampler.push(samples);
      tail = resampler.tail();
    }

    assertThat(block)
        .containsExactly(
            IntStream.range(0, SAMPLE_RATE)
                .mapToDouble(
                    n -> tone.applyAsDouble(1 + (double) (n - Resampler.DELAY) / SAMPLE_RATE))
                .toArray(),
            within(3e-5));
  }
}
