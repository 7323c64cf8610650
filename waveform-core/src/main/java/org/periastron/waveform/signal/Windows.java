package org.periastron.waveform.signal;

import java.util.Arrays;

/** Smooth edges. */
public final class Windows {
  private Windows() {}

  /** Rises as sin² from 0 at x = 0 to 1 at x = 1, and is flat on both sides. */
  public static double ramp(double x) {
    if (x <= 0 || x >= 1) {
      return x <= 0 ? 0 : 1;
    }
    double sine = Math.sin(Math.PI / 2 * x);
    return sine * sine;
  }

  /** A periodic Hann window: copies half a length apart add up to one. */
  public static double[] hann(int length) {
    double[] window = new double[length];
    Arrays.setAll(window, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / length));
    return window;
  }

  /** sinc(x) under a Kaiser window that reaches ±{@code halfWidth}. */
  public static double kaiserSinc(double x, double halfWidth, double beta) {
    double r = x / halfWidth;
    if (Math.abs(r) > 1) {
      return 0;
    }
    double sinc = x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    return sinc * besselI0(beta * Math.sqrt(1 - r * r)) / besselI0(beta);
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
