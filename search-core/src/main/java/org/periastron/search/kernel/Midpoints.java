package org.periastron.search.kernel;

import org.periastron.search.template.Partitioning;

/**
 * The gate of a coarse bank's first look. The kernel transforms a {@link LowBand#asGate narrow
 * band} at half the rate, which is half the work. The samples between are interpolated, and only
 * beside a sample that is nearly loud. Under a high threshold that is about one sample in 500.
 *
 * <p>The band is narrower than the rate, so a short windowed sinc interpolates it to 1%.
 */
public final class Midpoints implements SnrSamples {
  /** The width of the band, which the kernel has shifted down to start at 0 Hz. */
  static final double WIDEST_HERTZ = 216;

  private static final int RATE = LowBand.BINS / 2;
  private static final int TAPS = 16;

  /**
   * A sample at half the rate seldom has less than this share of the power of the midpoint beside
   * it, if that midpoint is the sample nearest to a peak.
   */
  private static final float BESIDE_A_PEAK = 0.65f;

  /** The real and imaginary parts of each tap. */
  private static final float[] FILTER = filter();

  private final Kernel kernel;
  private final float[] lowered;
  private final int[] nearlyLoud;
  private final float[] around = new float[2 * TAPS];

  public Midpoints(Kernel kernel) {
    this.kernel = kernel;
    lowered = new float[kernel.lanes()];
    nearlyLoud = new int[kernel.lanes() * (RATE + 2)];
  }

  @Override
  public int rate() {
    return 2 * RATE;
  }

  @Override
  public float power(int lane, int sample) {
    if ((sample & 1) == 0) {
      return kernel.power(lane, sample >> 1);
    }
    for (int tap = 0; tap < TAPS; tap++) {
      kernel.getSample(lane, (sample >> 1) + 1 - TAPS / 2 + tap, around, 2 * tap);
    }
    float re = 0;
    float im = 0;
    for (int i = 0; i < around.length; i += 2) {
      re += around[i] * FILTER[i] - around[i + 1] * FILTER[i + 1];
      im += around[i] * FILTER[i + 1] + around[i + 1] * FILTER[i];
    }
    return re * re + im * im;
  }

  @Override
  public int findLoud(float[] bounds, int[] loud) {
    for (int lane = 0; lane < lowered.length; lane++) {
      lowered[lane] = BESIDE_A_PEAK * bounds[lane];
    }
    int count = 0;
    for (int i = kernel.findLoud(lowered, nearlyLoud) - 1; i >= 0; i--) {
      int lane = nearlyLoud[i] / Partitioning.BINS;
      int own = nearlyLoud[i] % Partitioning.BINS;
      // A midpoint between two listed samples is left to the earlier sample.
      int first = own == 0 || kernel.power(lane, own - 1) > lowered[lane] ? 2 * own : 2 * own - 1;
      for (int sample = first; sample <= Math.min(rate(), 2 * own + 1); sample++) {
        if (power(lane, sample) > bounds[lane]) {
          loud[count++] = lane * Partitioning.BINS + sample;
        }
      }
    }
    return count;
  }

  /**
   * sinc(x) w(x) exp(2πi c x) for a sample that lies x before the midpoint, with c the centre of
   * the band over the rate, and w a raised cosine.
   */
  private static float[] filter() {
    float[] taps = new float[2 * TAPS];
    for (int tap = 0; tap < TAPS; tap++) {
      double x = (TAPS - 1) / 2.0 - tap;
      double size =
          Math.sin(Math.PI * x) / (Math.PI * x) * (0.6 + 0.4 * Math.cos(2 * Math.PI * x / TAPS));
      taps[2 * tap] = (float) (size * Math.cos(Math.PI * WIDEST_HERTZ / RATE * x));
      taps[2 * tap + 1] = (float) (size * Math.sin(Math.PI * WIDEST_HERTZ / RATE * x));
    }
    return taps;
  }
}
