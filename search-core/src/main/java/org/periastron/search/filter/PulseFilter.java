package org.periastron.search.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.search.kernel.Kernel;
import org.periastron.search.kernel.LowBand;
import org.periastron.search.template.Bands;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.PulseGroup;
import org.periastron.search.template.TemplateGroup;

/** Filters each stride with the glitch-like pulses, once for the whole bank. */
final class PulseFilter {
  /** The cells of 1/64 s in a stride. The stride's closing sample has one more cell of its own. */
  static final int CELLS = 64;

  /** Gaussian noise explains any pulse under this SNR far better than a glitch does. */
  private static final double QUIETEST = 4.5;

  /**
   * A pulse is left out if the detector hears less than this share of its power, as under a steep
   * wall of noise. Its SNR would be only what leaks in from a signal elsewhere in the band.
   */
  private static final float DEAF = 1e-3f;

  private final Kernel kernel;
  private final LowBand band;

  /** The pulses that lie in the low band, as most do. They need only its shorter transform. */
  private final List<PulseGroup> low;

  private final List<PulseGroup> others;
  private final float[] variances;
  private final float[] bounds;
  private final int[] loud;

  PulseFilter(Kernel kernel, double lowHertz) {
    this.kernel = kernel;
    band = LowBand.from(lowHertz);
    low = PulseGroup.of(lowHertz, band.stopBin(), true, kernel.lanes());
    others = PulseGroup.of(lowHertz, band.stopBin(), false, kernel.lanes());
    variances = new float[kernel.lanes()];
    bounds = new float[kernel.lanes()];
    loud = new int[kernel.lanes() * (Partitioning.SNR_RATE + 2)];
  }

  Stream<TemplateGroup> groups() {
    return Stream.concat(low.stream(), others.stream()).map(PulseGroup::partitions);
  }

  /** The highest squared SNR of any pulse in each cell of the current stride, or 0. */
  float[] loudest(BlockRing ring) {
    float[] cells = new float[CELLS + 1];
    low.forEach(group -> search(group, ring, () -> kernel.transform(band), cells));
    others.forEach(group -> search(group, ring, kernel::transform, cells));
    return cells;
  }

  private void search(PulseGroup group, BlockRing ring, Runnable transform, float[] cells) {
    Arrays.fill(variances, Float.MIN_NORMAL);
    kernel.weigh(group.shares(), ring.mask().latestWeights(), 0, Bands.COUNT, variances);
    for (int lane = 0; lane < bounds.length; lane++) {
      bounds[lane] =
          variances[lane] < DEAF
              ? Float.MAX_VALUE
              : (float) (QUIETEST * QUIETEST) * variances[lane];
    }
    kernel.sumProducts(group.partitions(), ring.columns(Grid.DOMINANT));
    transform.run();
    int count = kernel.findLoud(bounds, loud);
    for (int i = 0; i < count; i++) {
      int lane = loud[i] / Partitioning.BINS;
      int sample = loud[i] % Partitioning.BINS;
      int cell = sample * CELLS / kernel.rate();
      double power =
          Maximum.at(kernel, lane, sample)
              .map(Maximum::power)
              .orElse((double) kernel.power(lane, sample));
      cells[cell] = Math.max(cells[cell], (float) power / variances[lane]);
    }
  }
}
