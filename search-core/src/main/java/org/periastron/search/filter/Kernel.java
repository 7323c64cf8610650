package org.periastron.search.filter;

import java.util.Arrays;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateGroup;

/**
 * The inner loops of the filter. A kernel holds one group's correlation until it is given the next,
 * so each thread needs its own. Samples are those of the {@link Partitioning}, and wrap around.
 */
interface Kernel {
  /** How many templates a group has. */
  int lanes();

  /**
   * Sums each partition times its block, and transforms the sum to time. It lists the samples of
   * the stride, both ends included, where a lane's squared correlation is above that lane's bound,
   * as lane × {@code BINS} + sample and in no particular order.
   *
   * @return how many were written to {@code loud}
   */
  int correlate(TemplateGroup group, BlockColumns data, float[] bounds, int[] loud);

  /** The same, listing nothing. */
  default void correlate(TemplateGroup group, BlockColumns data) {
    float[] bounds = new float[lanes()];
    Arrays.fill(bounds, Float.POSITIVE_INFINITY);
    correlate(group, data, bounds, new int[0]);
  }

  float real(int lane, int sample);

  float imaginary(int lane, int sample);
}
