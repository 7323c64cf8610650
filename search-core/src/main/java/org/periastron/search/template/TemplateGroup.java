package org.periastron.search.template;

import java.util.Arrays;
import java.util.List;

/**
 * The partitions of several harmonics on one grid, one in each lane of a vector.
 *
 * <p>For each bin in turn, the group keeps the run of partitions that any of its templates has
 * there, conjugated and ready to multiply. A lane is zero outside its own run, so a template's
 * result does not depend on its neighbours.
 *
 * <p>A coefficient is one int: the top 16 bits of the float of its real part, and of its imaginary
 * part. That adds an error of 3e-6 of the power, far less than is dropped, and halves the memory
 * traffic.
 */
public final class TemplateGroup {
  public static final int HALF = 16;
  public static final int TOP_HALF = -1 << HALF;

  public final Grid grid;
  public final short[] firstPartition;
  public final short[] partitionCount;
  public final int[] coefficients;

  /** How many partitions the longest template has. */
  public final int partitions;

  private final int lanes;
  private final int[] stopBins;

  TemplateGroup(Grid grid, List<Partition[]> templates, int lanes) {
    this.grid = grid;
    this.lanes = lanes;
    partitions = templates.stream().mapToInt(template -> template.length).max().orElse(0);
    stopBins =
        templates.stream()
            .mapToInt(
                template -> Arrays.stream(template).mapToInt(Partition::stopBin).max().orElse(0))
            .toArray();
    int stopBin = Arrays.stream(stopBins).max().orElse(0);
    firstPartition = new short[stopBin];
    partitionCount = new short[stopBin];
    for (int p = 0; p < partitions; p++) {
      for (Partition[] template : templates) {
        include(p < template.length ? template[p] : Partition.EMPTY, p);
      }
    }
    int[] before = new int[stopBin + 1];
    for (int bin = 0; bin < stopBin; bin++) {
      before[bin + 1] = before[bin] + partitionCount[bin];
    }
    coefficients = new int[lanes * before[stopBin]];
    for (int lane = 0; lane < templates.size(); lane++) {
      fill(templates.get(lane), lane, before);
    }
  }

  /** No partition has a bin at or above this. */
  public int stopBin() {
    return firstPartition.length;
  }

  /** How many coefficients each lane has below a bin. */
  public int coefficientsBefore(int bin) {
    int count = 0;
    for (int below = Math.min(bin, stopBin()) - 1; below >= 0; below--) {
      count += partitionCount[below];
    }
    return count;
  }

  int stopBin(int lane) {
    return stopBins[lane];
  }

  /** How many of the lanes are taken. */
  int size() {
    return stopBins.length;
  }

  /** Two floats in one int, each rounded to its top 16 bits. */
  public static int packed(float upper, float lower) {
    return rounded(upper) | rounded(lower) >>> HALF;
  }

  public static float upper(int packed) {
    return Float.intBitsToFloat(packed & TOP_HALF);
  }

  public static float lower(int packed) {
    return Float.intBitsToFloat(packed << HALF);
  }

  /** How many templates it has room for. */
  public int lanes() {
    return lanes;
  }

  public long bytes() {
    return (long) Integer.BYTES * coefficients.length + 2L * Short.BYTES * firstPartition.length;
  }

  /** Extends each bin's run to take in partition p. Call it in rising order of p. */
  private void include(Partition partition, int p) {
    for (int bin = partition.firstBin(); bin < partition.stopBin(); bin++) {
      firstPartition[bin] = partitionCount[bin] == 0 ? (short) p : firstPartition[bin];
      partitionCount[bin] = (short) (p + 1 - firstPartition[bin]);
    }
  }

  private void fill(Partition[] template, int lane, int[] before) {
    for (int p = 0; p < template.length; p++) {
      float[] values = template[p].values();
      for (int i = 0, bin = template[p].firstBin(); i < values.length; i += 2, bin++) {
        coefficients[lanes * (before[bin] + p - firstPartition[bin]) + lane] =
            packed(values[i], -values[i + 1]);
      }
    }
  }

  private static int rounded(float value) {
    return (Float.floatToRawIntBits(value) + (1 << (HALF - 1))) & TOP_HALF;
  }
}
