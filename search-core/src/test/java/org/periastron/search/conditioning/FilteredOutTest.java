package org.periastron.search.conditioning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.periastron.waveform.noise.NoiseCurve;

/** Parts of the band that were filtered out before the strain reached the search. */
class FilteredOutTest {
  private static final double SPACING = WelchPsdEstimator.SPACING;

  @Test
  void aNotchIsFilledAndALineAndAnEdgeAreLeft() {
    // A notch with Q = 30 at 120 Hz, a line at 200 Hz, and a low-pass at 512 Hz.
    double[] notched =
        psd(
            f ->
                Math.pow(f * f - 120 * 120, 2)
                    / (Math.pow(f * f - 120 * 120, 2) + Math.pow(4 * f, 2))
                    * (f == 200 ? 1e4 : f > 512 ? 1e-8 : 1));
    double[] whole = psd(f -> 1);

    double[] filled = Notches.filled(notched, SPACING);

    for (int bin = (int) (110 / SPACING); bin < 130 / SPACING; bin++) {
      assertThat(filled[bin] / whole[bin]).isBetween(0.45, 1.05);
    }
    assertThat(Arrays.copyOfRange(filled, (int) (130 / SPACING), filled.length))
        .isEqualTo(Arrays.copyOfRange(notched, (int) (130 / SPACING), filled.length));
    assertThat(Notches.filled(whole, SPACING)).isEqualTo(whole);
  }

  @Test
  void theBandStartsAboveATroughThatHasLinesLeftInIt() {
    double bucket = Math.pow(NoiseCurve.advancedLigo().amplitude(200), 2);
    double[] psd = psd(f -> 1);
    Arrays.setAll(psd, bin -> bin * SPACING < 19.5 || bin * SPACING > 32 ? psd[bin] : 0.1 * bucket);

    assertThat(Band.of(psd, 18).lowHertz()).isBetween(30.0, 35.0);
    assertThat(Band.of(psd(f -> 1), 18).lowHertz()).isZero();
  }

  /** The design spectrum times a filter's squared gain. */
  private static double[] psd(DoubleUnaryOperator gain) {
    return IntStream.range(0, WelchPsdEstimator.BINS)
        .mapToDouble(
            bin ->
                Math.pow(NoiseCurve.advancedLigo().amplitude(Math.max(12, bin * SPACING)), 2)
                    * gain.applyAsDouble(bin * SPACING))
        .toArray();
  }
}
