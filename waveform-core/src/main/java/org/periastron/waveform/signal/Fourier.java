package org.periastron.waveform.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * JTransforms plans, shared and single-threaded: Flink, not the transform, decides what runs in
 * parallel. Real transforms use JTransforms' packing, where bin b is at 2b and 2b + 1, and the real
 * Nyquist bin takes the place of the imaginary part of bin 0.
 */
public final class Fourier {
  /** Plans above this size are too big to keep. */
  private static final int LARGEST_KEPT = 1 << 16;

  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  static {
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private Fourier() {}

  public static DoubleFFT_1D plan(int size) {
    return size > LARGEST_KEPT
        ? new DoubleFFT_1D(size)
        : PLANS.computeIfAbsent(size, n -> new DoubleFFT_1D(n));
  }

  public static FloatFFT_1D floatPlan(int size) {
    return new FloatFFT_1D(size);
  }

  /** Multiplies one packed real spectrum by another, in place. */
  public static void multiply(double[] spectrum, double[] by) {
    spectrum[0] *= by[0];
    spectrum[1] *= by[1];
    for (int i = 2; i < spectrum.length; i += 2) {
      double re = spectrum[i] * by[i] - spectrum[i + 1] * by[i + 1];
      spectrum[i + 1] = spectrum[i] * by[i + 1] + spectrum[i + 1] * by[i];
      spectrum[i] = re;
    }
  }

  /** The squared size of a bin of a packed real spectrum. */
  public static double power(double[] spectrum, int bin) {
    if (bin == 0 || 2 * bin == spectrum.length) {
      double real = spectrum[bin == 0 ? 0 : 1];
      return real * real;
    }
    return spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
  }

  public static int powerOfTwoAtLeast(double value) {
    return value <= 1 ? 1 : Integer.highestOneBit((int) Math.ceil(value) - 1) << 1;
  }
}
