package org.periastron.search.kernel;

/** The correlations of a panel's templates over a stride, one in each lane. */
public interface SnrSamples {
  /** The sample rate in hertz, and so the samples in a stride. */
  int rate();

  /** The squared correlation at a sample, which wraps around after two strides. */
  float power(int lane, int sample);

  /**
   * Lists the samples of the stride, both ends included, where the power is above the lane's bound,
   * as lane × {@link Partitioning#BINS} + sample and in no particular order.
   *
   * @return how many were written to {@code loud}
   */
  int findLoud(float[] bounds, int[] loud);
}
