package org.periastron.search.filter;

import java.util.stream.IntStream;
import org.periastron.search.template.Partitioning;
import org.periastron.waveform.signal.Windows;

/**
 * Finds a peak of the correlation between its samples, by Kaiser-windowed sinc interpolation and
 * two parabolic steps. At 1,024 Hz the nearest sample can be 5% below the peak, and far off in
 * phase.
 */
final class PeakInterpolator {
  /** A peak's nearest sample is never below this share of it, even in noise that favours 1 kHz. */
  static final double WORST_SAMPLE = 0.88;

  /** No peak is put further before its stride than this, in samples. */
  static final double EARLIEST = -0.75;

  private static final int REACH = 12;
  private static final int WIDTH = 2 * REACH + 1;

  /** Offsets are multiples of one part in this many of a sample. */
  private static final int STEPS = 64;

  /** The signal has no negative frequencies; the passband is centred here, in cycles a sample. */
  private static final double CENTRE = 450.0 / Partitioning.SNR_RATE;

  private static final double KAISER_BETA = 5;

  /** For each offset from -1 to 1 sample, complex taps. */
  private static final float[][] TAPS =
      IntStream.rangeClosed(-STEPS, STEPS).mapToObj(PeakInterpolator::taps).toArray(float[][]::new);

  private final float[] nearby = new float[2 * WIDTH];
  private double real;
  private double imaginary;

  /** The peak, {@code offset} samples from the one asked about. */
  record Peak(double offset, double magnitude, double phase) {}

  /** {@code sample} must be a local maximum. */
  Peak refine(Kernel kernel, int lane, int sample) {
    for (int i = 0; i < WIDTH; i++) {
      nearby[2 * i] = kernel.real(lane, sample + i - REACH);
      nearby[2 * i + 1] = kernel.imaginary(lane, sample + i - REACH);
    }
    int step = vertex(vertex(0, STEPS), STEPS / 8);
    double power = power(step);
    return new Peak((double) step / STEPS, Math.sqrt(power), Math.atan2(imaginary, real));
  }

  /** The top of the parabola through three points, kept between the outer two. */
  private int vertex(int centre, int spread) {
    double before = power(centre - spread);
    double after = power(centre + spread);
    double curvature = 2 * power(centre) - before - after;
    double shift = curvature > 0 ? (after - before) / (2 * curvature) : Math.signum(after - before);
    int step = centre + (int) Math.round(spread * Math.max(-1, Math.min(1, shift)));
    return Math.max(-3 * STEPS / 4, Math.min(3 * STEPS / 4, step));
  }

  private double power(int step) {
    float[] taps = TAPS[step + STEPS];
    float re = 0;
    float im = 0;
    for (int i = 0; i < taps.length; i += 2) {
      re += nearby[i] * taps[i] - nearby[i + 1] * taps[i + 1];
      im += nearby[i] * taps[i + 1] + nearby[i + 1] * taps[i];
    }
    real = re;
    imaginary = im;
    return real * real + imaginary * imaginary;
  }

  private static float[] taps(int step) {
    float[] taps = new float[2 * WIDTH];
    for (int i = 0; i < WIDTH; i++) {
      double x = (double) step / STEPS - (i - REACH);
      double size = Windows.kaiserSinc(x, REACH, KAISER_BETA);
      taps[2 * i] = (float) (size * Math.cos(2 * Math.PI * CENTRE * x));
      taps[2 * i + 1] = (float) (size * Math.sin(2 * Math.PI * CENTRE * x));
    }
    return taps;
  }
}
