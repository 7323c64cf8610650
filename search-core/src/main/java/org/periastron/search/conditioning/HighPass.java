package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/**
 * An eighth-order Butterworth high-pass filter, as four biquads by the bilinear transform. It needs
 * no look-ahead; the whitening filter undoes the phase that it adds. It starts afresh after a NaN.
 */
final class HighPass {
  private static final int SECTIONS = 4;

  private final double[] gain = new double[SECTIONS];
  private final double[] a1 = new double[SECTIONS];
  private final double[] a2 = new double[SECTIONS];
  private final double[] state = new double[2 * SECTIONS];

  /** The first sample of the stretch. It is subtracted so that the filter sees no step. */
  private double offset = Double.NaN;

  private List<Complex> onTheGrid = List.of();

  HighPass(double cornerHertz) {
    double k = Math.tan(Math.PI * cornerHertz / SAMPLE_RATE);
    for (int s = 0; s < SECTIONS; s++) {
      double damping = 2 * Math.sin(Math.PI * (2 * s + 1) / (4 * SECTIONS));
      gain[s] = 1 / (1 + damping * k + k * k);
      a1[s] = 2 * (k * k - 1) * gain[s];
      a2[s] = (1 - damping * k + k * k) * gain[s];
    }
  }

  void apply(double[] block) {
    for (int n = 0; n < block.length; n++) {
      if (Double.isNaN(offset) || Double.isNaN(block[n])) {
        offset = block[n];
        Arrays.fill(state, 0);
      }
      double x = block[n] - offset;
      for (int s = 0; s < SECTIONS; s++) {
        double scaled = gain[s] * x;
        x = scaled + state[2 * s];
        state[2 * s] = state[2 * s + 1] - 2 * scaled - a1[s] * x;
        state[2 * s + 1] = scaled - a2[s] * x;
      }
      block[n] = x;
    }
  }

  /** The complex response at each bin of the running PSD. */
  List<Complex> responses() {
    if (onTheGrid.isEmpty()) {
      onTheGrid =
          IntStream.range(0, WelchPsdEstimator.BINS)
              .mapToObj(bin -> response(bin * WelchPsdEstimator.SPACING))
              .toList();
    }
    return onTheGrid;
  }

  Complex response(double frequency) {
    Complex z = ComplexUtils.polar2Complex(1, -2 * Math.PI * frequency / SAMPLE_RATE);
    Complex difference = Complex.ONE.subtract(z);
    Complex product = Complex.ONE;
    for (int s = 0; s < SECTIONS; s++) {
      Complex poles = z.multiply(a2[s]).add(a1[s]).multiply(z).add(1);
      product = product.multiply(difference).multiply(difference).multiply(gain[s]).divide(poles);
    }
    return product;
  }

  ConditionerState.Biquads state() {
    return new ConditionerState.Biquads(state.clone(), offset);
  }

  void restore(ConditionerState.Biquads saved) {
    System.arraycopy(saved.delays(), 0, state, 0, state.length);
    offset = saved.offset();
  }
}
