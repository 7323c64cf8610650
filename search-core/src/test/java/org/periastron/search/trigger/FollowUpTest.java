package org.periastron.search.trigger;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.search.strain.GpsTime;

class FollowUpTest {
  @ParameterizedTest
  @ValueSource(doubles = {20, 100, 400, 800})
  void aToneInTheBandIsFollowedBetweenTheSamples(double hertz) {
    float[] real = new float[205];
    float[] imaginary = new float[205];
    for (int n = 0; n < real.length; n++) {
      real[n] = (float) Math.cos(2 * Math.PI * hertz * n / 1024);
      imaginary[n] = (float) Math.sin(2 * Math.PI * hertz * n / 1024);
    }
    GpsTime start = GpsTime.of(1_400_000_000, 0);
    FollowUp.Detector detector =
        new FollowUp.Detector("H1", start, real, imaginary, new float[0], start, new float[0]);

    for (double t = 0.02; t < 0.18; t += 0.00173) {
      assertThat(
              detector
                  .snrAt(start.plus(t))
                  .subtract(ComplexUtils.polar2Complex(1, 2 * Math.PI * hertz * t))
                  .abs())
          .isLessThan(2e-3);
    }
  }
}
