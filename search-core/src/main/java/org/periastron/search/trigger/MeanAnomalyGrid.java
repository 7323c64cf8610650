package org.periastron.search.trigger;

import java.util.stream.IntStream;

/** The grid of mean anomalies that a peak is maximised over. Steps wrap around. */
public final class MeanAnomalyGrid {
  public static final int STEPS = 256;

  private static final double[] COSINES =
      IntStream.range(0, STEPS).mapToDouble(step -> Math.cos(radians(step))).toArray();

  private MeanAnomalyGrid() {}

  public static double radians(int step) {
    return 2 * Math.PI * (step & (STEPS - 1)) / STEPS;
  }

  public static int nearest(double radians) {
    return (int) Math.round(radians * STEPS / (2 * Math.PI));
  }

  public static double cos(int step) {
    return COSINES[step & (STEPS - 1)];
  }

  public static double sin(int step) {
    return cos(step - STEPS / 4);
  }
}
