package org.periastron.search.filter;

/**
 * The inner loops of the filter. A kernel holds one group's correlation until it is given the next,
 * so each thread needs its own. Samples are those of the {@link Tiling}, and wrap around.
 */
interface Kernel {
  /** How many templates a group has. */
  int lanes();

  /** Sums each piece times its block, and transforms the sum to time. */
  void correlate(TemplateGroup group, float[][] blocks);

  /**
   * Lists the samples of the stride, both ends included, where the squared correlation of any lane
   * is above that lane's floor. They come in no particular order.
   *
   * @return how many were written to {@code samples}
   */
  int findAbove(float[] floors, int[] samples);

  float real(int lane, int sample);

  float imaginary(int lane, int sample);
}
