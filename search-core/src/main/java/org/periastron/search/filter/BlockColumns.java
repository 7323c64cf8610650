package org.periastron.search.filter;

import java.util.List;

/**
 * The spectra of a detector's recent blocks, stored by bin. A bin's column holds its value in the
 * newest block, then in the one before, and so on for as far back as any template reaches at that
 * frequency: hundreds of blocks at 20 Hz, and two or three above 200 Hz. So all of it fits the
 * cache.
 */
final class BlockColumns {
  /** Block p of bin b has its real part at {@code start[b] + 2 p}, and its imaginary part next. */
  final float[] values;

  final int[] start = new int[Tiling.BINS + 1];

  /** Deep enough for some groups. */
  BlockColumns(List<TemplateGroup> groups) {
    int[] depth = new int[Tiling.BINS];
    for (TemplateGroup group : groups) {
      for (int bin = 0; bin < group.stopBin(); bin++) {
        depth[bin] = Math.max(depth[bin], group.firstPiece[bin] + group.pieceCount[bin]);
      }
    }
    for (int bin = 0; bin < Tiling.BINS; bin++) {
      start[bin + 1] = start[bin] + 2 * Math.max(1, depth[bin]);
    }
    values = new float[start[Tiling.BINS]];
  }

  /**
   * Adds the newest block's spectrum, times a scale. It takes the place where each column's oldest
   * spills over.
   */
  void push(double[] spectrum, double scale) {
    System.arraycopy(values, 0, values, 2, values.length - 2);
    for (int bin = 0; bin < Tiling.BINS; bin++) {
      values[start[bin]] = (float) (spectrum[2 * bin] * scale);
      values[start[bin] + 1] = (float) (spectrum[2 * bin + 1] * scale);
    }
  }
}
