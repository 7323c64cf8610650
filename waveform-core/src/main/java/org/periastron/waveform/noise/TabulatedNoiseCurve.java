package org.periastron.waveform.noise;

import java.util.Arrays;
import org.periastron.contract.Require;

/** A noise curve given at points, and interpolated on logarithmic axes. */
final class TabulatedNoiseCurve implements NoiseCurve {
  private static final long serialVersionUID = 1;

  private final double[] frequencies;
  private final double[] amplitudes;

  TabulatedNoiseCurve(double[] frequencies, double[] amplitudes) {
    if (frequencies.length < 2 || frequencies.length != amplitudes.length) {
      throw new IllegalArgumentException(
          "a noise curve needs at least two frequencies, each with a value");
    }
    for (int i = 0; i < frequencies.length; i++) {
      Require.positive("frequency", frequencies[i]);
      Require.positive("noise amplitude", amplitudes[i]);
      Require.that(
          i == 0 || frequencies[i] > frequencies[i - 1],
          "frequency",
          frequencies[i],
          "above the one before it");
    }
    this.frequencies = frequencies.clone();
    this.amplitudes = amplitudes.clone();
  }

  @Override
  public double amplitude(double frequency) {
    int found = Arrays.binarySearch(frequencies, frequency);
    if (found >= 0) {
      return amplitudes[found];
    }
    int i = -found - 2;
    if (i < 0 || i == frequencies.length - 1) {
      return Double.POSITIVE_INFINITY;
    }
    double x = Math.log(frequency / frequencies[i]) / Math.log(frequencies[i + 1] / frequencies[i]);
    return amplitudes[i] * Math.pow(amplitudes[i + 1] / amplitudes[i], x);
  }
}
