package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import org.periastron.waveform.signal.Windows;

/**
 * Resamples to 2,048 Hz with a Kaiser-windowed sinc filter that is flat to 970 Hz and 100 dB down
 * from 1,078 Hz. An output sample is NaN if any input within its reach is.
 */
final class Decimator {
  /** The filter's reach in output samples: each block starts this much before its GPS second. */
  static final int DELAY = 64;

  private static final double KAISER_BETA = 10;

  private final int factor;
  private final double[] taps;
  private final double[] input;

  Decimator(int inputRate) {
    factor = inputRate / SAMPLE_RATE;
    taps = new double[2 * DELAY * factor + 1];
    Arrays.setAll(
        taps, i -> Windows.kaiserSinc((double) i / factor - DELAY, DELAY, KAISER_BETA) / factor);
    input = new double[taps.length - 1 + inputRate];
    Arrays.fill(input, Double.NaN);
  }

  int inputRate() {
    return factor * SAMPLE_RATE;
  }

  double[] push(double[] second) {
    System.arraycopy(input, second.length, input, 0, taps.length - 1);
    System.arraycopy(second, 0, input, taps.length - 1, second.length);
    double[] block = new double[SAMPLE_RATE];
    int reach = DELAY * factor;
    // Two samples at a time, since each addition to a sum must wait for the one before.
    for (int n = 0; n < block.length; n += 2) {
      int centre = n * factor + reach;
      int next = centre + factor;
      double sum = taps[reach] * input[centre];
      double nextSum = taps[reach] * input[next];
      for (int k = 1; k <= reach; k++) {
        sum += taps[reach + k] * (input[centre - k] + input[centre + k]);
        nextSum += taps[reach + k] * (input[next - k] + input[next + k]);
      }
      block[n] = sum;
      block[n + 1] = nextSum;
    }
    return block;
  }

  /** The samples that the next block still reaches. */
  double[] tail() {
    return Arrays.copyOfRange(input, inputRate(), input.length);
  }

  /** Carries on from another's tail, whose length gives its rate. */
  static Decimator after(double[] tail) {
    Decimator decimator = new Decimator(tail.length / (2 * DELAY) * SAMPLE_RATE);
    System.arraycopy(tail, 0, decimator.input, decimator.inputRate(), tail.length);
    return decimator;
  }
}
