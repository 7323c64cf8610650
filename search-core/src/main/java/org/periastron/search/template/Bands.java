package org.periastron.search.template;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The frequency bands, about 3% wide, over which σ² and the chi-squared are summed. They are the
 * same for every template.
 */
public final class Bands {
  /** A band's width over its frequency. */
  static final double WIDTH = 1.0 / 32;

  /** The edges of the bands, in bins of the {@link Partitioning}. */
  private static final int[] EDGES =
      IntStream.concat(
              IntStream.iterate(
                  16,
                  bin -> bin < Partitioning.BINS,
                  bin -> bin + Math.max(1, (int) (bin * WIDTH))),
              IntStream.of(Partitioning.BINS))
          .toArray();

  public static final int COUNT = EDGES.length - 1;

  private Bands() {}

  /** The lower edge of a band, in hertz. */
  public static double edge(int band) {
    return EDGES[band] * Partitioning.BIN_HERTZ;
  }

  /** The width of a band, in hertz. */
  public static double width(int band) {
    return edge(band + 1) - edge(band);
  }

  /** Half way between a band's first and last bin, in hertz. */
  public static double centre(int band) {
    return (EDGES[band] + EDGES[band + 1] - 1) * Partitioning.BIN_HERTZ / 2;
  }

  public static int firstBin(int band) {
    return EDGES[band];
  }

  /** The band that holds a frequency. */
  public static int of(double frequency) {
    int found = Arrays.binarySearch(EDGES, (int) (frequency / Partitioning.BIN_HERTZ));
    return found >= 0 ? found : -found - 2;
  }

  /** The mean square in each band of a gain that is given for each bin. */
  public static float[] meanSquares(double[] gain) {
    float[] means = new float[COUNT];
    for (int band = 0; band < COUNT; band++) {
      double sum = 0;
      for (int bin = EDGES[band]; bin < EDGES[band + 1]; bin++) {
        sum += (gain[bin] * gain[bin] + gain[bin + 1] * gain[bin + 1]) / 2;
      }
      means[band] = (float) (sum / (EDGES[band + 1] - EDGES[band]));
    }
    return means;
  }
}
