package org.periastron.search.strain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.periastron.waveform.noise.NoiseCurve;

class InspiralRangeTest {
  /** The zero-detuned, high-power design is quoted at about 190 Mpc. */
  @Test
  void advancedLigosDesignHasItsPublishedRange() {
    assertThat(InspiralRange.of(AmplitudeSpectrum.of(NoiseCurve.advancedLigo()), 10))
        .isCloseTo(190, withinPercentage(6));
  }
}
