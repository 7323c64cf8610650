package org.periastron.search.filter;

import java.util.List;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateGroup;

/**
 * The spectra of a detector's recent blocks, stored by bin. A bin's column holds its value in the
 * newest block, then in the one before, and so on for as far back as any template reaches at that
 * frequency: hundreds of blocks at 20 Hz, and two or three above 200 Hz. So all of it fits the
 * cache.
 */
final class BlockColumns {
  /** Block p of bin b has its real part at {@code start[b] + 2 p}, and its imaginary part next. */
  final float[] values;

  final int[] start = new int[Partitioning.BINS + 1];

  /** Deep enough for some groups. */
  BlockColumns(List<TemplateGroup> groups) {
    int[] depth = new int[Partitioning.BINS];
    for (TemplateGroup group : groups) {
      for (int bin = 0; bin < group.stopBin(); bin++) {
        depth[bin] = Math.max(depth[bin], group.firstPartition[bin] + group.partitionCount[bin]);
      }
    }
    for (int bin = 0; bin < Partitioning.BINS; bin++) {
      start[bin + 1] = start[bin] + 2 * Math.max(1, depth[bin]);
    }
    values = new float[start[Partitioning.BINS]];
  }

  /**
   * Writes Σ_p conj(H_p) D_p for one lane of a group, up to its stop bin, real then imaginary part.
   */
  void sumProducts(TemplateGroup group, int lane, float[] spectrum) {
    int[] coefficients = group.coefficients;
    int lanes = group.lanes();
    int at = lane;
    for (int bin = 0; bin < group.stopBin(); bin++) {
      float sumRe = 0;
      float sumIm = 0;
      int from = start[bin] + 2 * group.firstPartition[bin];
      for (int i = from, stop = from + 2 * group.partitionCount[bin];
          i != stop;
          i += 2, at += lanes) {
        float re = Float.intBitsToFloat(coefficients[at] & TemplateGroup.TOP_HALF);
        float im = Float.intBitsToFloat(coefficients[at] << TemplateGroup.HALF);
        sumRe += re * values[i] - im * values[i + 1];
        sumIm += re * values[i + 1] + im * values[i];
      }
      spectrum[2 * bin] = sumRe;
      spectrum[2 * bin + 1] = sumIm;
    }
  }

  /**
   * Adds the newest block's spectrum, times a scale. It takes the place where each column's oldest
   * spills over.
   */
  void push(double[] spectrum, double scale) {
    System.arraycopy(values, 0, values, 2, values.length - 2);
    for (int bin = 0; bin < Partitioning.BINS; bin++) {
      values[start[bin]] = (float) (spectrum[2 * bin] * scale);
      values[start[bin] + 1] = (float) (spectrum[2 * bin + 1] * scale);
    }
  }
}
