package org.periastron.search.filter;

import java.util.Arrays;
import java.util.List;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.PulseGroup;

/** Filters each stride with the glitch-like pulses, once for the whole bank. */
final class PulseFilter {
  /** A stride's pulses are kept by cells of 1/64 s, with one more for its last sample. */
  static final int CELLS = 64;

  /** Gaussian noise explains any pulse under this SNR far better than a glitch does. */
  private static final double QUIETEST = 4.5;

  private final Kernel kernel;
  private final List<PulseGroup> groups;
  private final float[] variances;
  private final float[] bounds;
  private final int[] loud;

  PulseFilter(Kernel kernel, double lowHertz) {
    this.kernel = kernel;
    groups = PulseGroup.all(lowHertz, kernel.lanes());
    variances = new float[kernel.lanes()];
    bounds = new float[kernel.lanes()];
    loud = new int[kernel.lanes() * (Partitioning.SNR_RATE + 1)];
  }

  /** The highest squared SNR of any pulse in each cell of the current stride, or 0. */
  float[] loudest(BlockRing ring) {
    float[] cells = new float[CELLS + 1];
    float[] weights = ring.mask().latestWeights();
    for (PulseGroup group : groups) {
      Arrays.fill(bounds, Float.POSITIVE_INFINITY);
      for (int lane = 0; lane < group.shares().size(); lane++) {
        float[] shares = group.shares().get(lane);
        float variance = Float.MIN_NORMAL;
        for (int band = 0; band < shares.length; band++) {
          variance += shares[band] * weights[band];
        }
        variances[lane] = variance;
        bounds[lane] = (float) (QUIETEST * QUIETEST) * variance;
      }
      int count = kernel.correlate(group.partitions(), ring.columns(), bounds, loud);
      for (int i = 0; i < count; i++) {
        int lane = loud[i] / Partitioning.BINS;
        int sample = loud[i] % Partitioning.BINS;
        float re = kernel.real(lane, sample);
        float im = kernel.imaginary(lane, sample);
        int cell = sample * CELLS / Partitioning.SNR_RATE;
        cells[cell] = Math.max(cells[cell], (re * re + im * im) / variances[lane]);
      }
    }
    return cells;
  }
}
