package org.periastron.waveform.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;

class NoiseCurveTest {
  @Test
  @NeedsSharedData
  void theBuiltInCurveFollowsThePublishedDesign() {
    NoiseCurve power = SharedData.curve("aLIGO_ZERO_DET_high_P_psd.txt");
    for (double f = 20; f < 2000; f *= 1.3) {
      assertThat(NoiseCurve.advancedLigo().amplitude(f))
          .as("%s Hz", f)
          .isCloseTo(Math.sqrt(power.amplitude(f)), withinPercentage(5));
    }
  }

  @Test
  void aTableIsAPowerLawBetweenItsPointsAndDeafOutsideThem() {
    NoiseCurve curve = NoiseCurve.through(new double[] {10, 1000}, new double[] {1e-20, 1e-24});

    assertThat(curve.amplitude(100)).isCloseTo(1e-22, withinPercentage(1e-9));
    assertThat(curve.amplitude(9.9)).isInfinite();
    assertThat(curve.amplitude(1001)).isInfinite();
  }
}
