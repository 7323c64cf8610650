package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.periastron.waveform.signal.Windows;

/**
 * Resamples to 2,048 Hz with a polyphase Kaiser-windowed sinc filter. It is flat to 54 Hz below the
 * lower of the two Nyquist frequencies, and 100 dB down from 54 Hz above that frequency. An output
 * sample is NaN if any input within its reach is NaN.
 */
final class Resampler {
  /** The filter's reach in output samples: each block starts this much before its GPS second. */
  static final int DELAY = 64;

  private static final double KAISER_BETA = 10;

  /** A missing second comes at this rate, and must not evict the taps for the data's rate. */
  private static final double[][] TAPS_AT_OUTPUT_RATE = design(SAMPLE_RATE);

  private int designedRate;
  private double[][] designed = {};

  private double[] tail = {};

  /** Resamples a second. The rate may change between seconds, at the cost of a few samples. */
  double[] push(double[] second) {
    int reach = reach(second.length);
    double[] input = new double[2 * reach + second.length + 1];
    if (tail.length == 2 * reach) {
      System.arraycopy(tail, 0, input, 0, tail.length);
    } else {
      Arrays.fill(input, 0, 2 * reach, Double.NaN);
    }
    System.arraycopy(second, 0, input, 2 * reach, second.length);
    tail = Arrays.copyOfRange(input, second.length, second.length + 2 * reach);
    double[][] taps = taps(second.length);
    return taps.length == 1
        ? decimate(input, second.length, taps[0])
        : interpolate(input, second.length, taps);
  }

  /** The samples that the next block still reaches. */
  double[] tail() {
    return tail;
  }

  void restore(double[] saved) {
    tail = saved;
  }

  /** The taps for each position that an output sample can have between two input samples. */
  double[][] taps(int rate) {
    if (rate != SAMPLE_RATE && rate != designedRate) {
      designedRate = rate;
      designed = design(rate);
    }
    return rate == SAMPLE_RATE ? TAPS_AT_OUTPUT_RATE : designed;
  }

  /** The filter's reach in input samples. */
  private static int reach(int rate) {
    return (DELAY * rate + SAMPLE_RATE - 1) / SAMPLE_RATE;
  }

  private static double[][] design(int rate) {
    int reach = reach(rate);
    double factor = (double) rate / SAMPLE_RATE;
    double stretch = Math.max(1, factor);
    double[][] taps =
        new double[SAMPLE_RATE / ArithmeticUtils.gcd(rate, SAMPLE_RATE)][2 * reach + 1];
    for (int phase = 0; phase < taps.length; phase++) {
      double centre = reach + (double) phase / taps.length;
      Arrays.setAll(
          taps[phase],
          i ->
              Windows.kaiserSinc((i - centre) / stretch, DELAY * factor / stretch, KAISER_BETA)
                  / stretch);
    }
    return taps;
  }

  /** For a rate at which every output sample lies on an input sample, so the taps are symmetric. */
  private static double[] decimate(double[] input, int rate, double[] filter) {
    int reach = reach(rate);
    int factor = rate / SAMPLE_RATE;
    double[] block = new double[SAMPLE_RATE];
    // Two samples at a time, since each addition to a sum must wait for the one before.
    for (int n = 0; n < block.length; n += 2) {
      int centre = n * factor + reach;
      int next = centre + factor;
      double sum = filter[reach] * input[centre];
      double nextSum = filter[reach] * input[next];
      for (int k = 1; k <= reach; k++) {
        sum += filter[reach + k] * (input[centre - k] + input[centre + k]);
        nextSum += filter[reach + k] * (input[next - k] + input[next + k]);
      }
      block[n] = sum;
      block[n + 1] = nextSum;
    }
    return block;
  }

  private static double[] interpolate(double[] input, int rate, double[][] taps) {
    int reach = reach(rate);
    double[] block = new double[SAMPLE_RATE];
    for (int n = 0; n < block.length; n++) {
      int place = (n - DELAY) * rate;
      double[] filter = taps[Math.floorMod(place, SAMPLE_RATE) * taps.length / SAMPLE_RATE];
      int first = Math.floorDiv(place, SAMPLE_RATE) + reach;
      for (int k = 0; k < filter.length; k++) {
        block[n] += filter[k] * input[first + k];
      }
    }
    return block;
  }
}
