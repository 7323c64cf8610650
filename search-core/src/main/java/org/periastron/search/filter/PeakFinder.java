package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Partitioning;

/**
 * Correlates a group, and finds the peaks of its dominant harmonics: the local maxima that are the
 * loudest of their template within 0.1 s, as in FINDCHIRP's clustering over time.
 */
final class PeakFinder {
  /** Within this many seconds of a template's louder peak, a peak is only its side lobe. */
  private static final double SIDE_LOBES = 0.1;

  /**
   * Up to 0.1 s outside the stride the circular correlation lacks only the tails of the partitions'
   * windows, and is right to about 1%. A peak there must be louder by this factor, so that two
   * peaks either side of an edge never remove each other.
   */
  private static final double SURELY_LOUDER = 1.05;

  private final Kernel kernel;

  private final double apart;
  private final PeakInterpolator interpolator = new PeakInterpolator();
  private final float[] floors;
  private final int[] loud;
  private final List<PeakExaminer.DominantPeak> peaks = new ArrayList<>();

  PeakFinder(Kernel kernel, SearchSettings settings) {
    this.kernel = kernel;

    apart = Math.min(SIDE_LOBES, settings.clusterWindow()) * Partitioning.SNR_RATE;
    floors = new float[kernel.lanes()];
    loud = new int[kernel.lanes() * (Partitioning.SNR_RATE + 1)];
  }

  /** Passes on the peaks that are above their template's pre-threshold. */
  void find(
      List<CompressedTemplate> group,
      PreThresholdBounds bounds,
      BlockRing ring,
      SideLobes rule,
      BiConsumer<CompressedTemplate, PeakExaminer.DominantPeak> found) {
    bounds.fill(ring.mask(), floors);
    int count =
        kernel.correlate(group.get(0).dominant().partitions(), ring.columns(), floors, loud);
    Arrays.sort(loud, 0, count);
    for (int i = 0; i < count; i++) {
      int lane = loud[i] / Partitioning.BINS;
      collect(
          group.get(lane), bounds.thresholds(lane), lane, loud[i] % Partitioning.BINS, ring.mask());
      if (i + 1 == count || loud[i + 1] / Partitioning.BINS != lane) {
        for (PeakExaminer.DominantPeak peak : peaks) {
          if (!isSideLobe(peak)
              && (rule == SideLobes.WITHIN_A_STRIDE || !hasLouderOutside(lane, peak))) {
            found.accept(group.get(lane), peak);
          }
        }
        peaks.clear();
      }
    }
  }

  private void collect(
      CompressedTemplate template,
      Thresholds thresholds,
      int lane,
      int sample,
      ValidDataMask mask) {
    float power = power(lane, sample);
    if (power > power(lane, sample - 1) && power >= power(lane, sample + 1)) {
      PeakInterpolator.Peak peak = interpolator.refine(kernel, lane, sample);
      // The bound rules most out before their exact norm is needed. The 1% is for its rounding.
      if (1.01 * peak.magnitude() * PeakInterpolator.WORST_SAMPLE >= Math.sqrt(floors[lane])) {
        PeakExaminer.DominantPeak found =
            new PeakExaminer.DominantPeak(sample, peak, mask.sigma(template, sample), thresholds);
        if (found.snr() >= thresholds.dominant()
            && Math.sqrt(power) / found.sigma()
                > thresholds.dominant() * PeakInterpolator.WORST_SAMPLE) {
          peaks.add(found);
        }
      }
    }
  }

  private boolean isSideLobe(PeakExaminer.DominantPeak peak) {
    for (PeakExaminer.DominantPeak other : peaks) {
      if (other.snr() > peak.snr() && Math.abs(other.sample() - peak.sample()) < apart) {
        return true;
      }
    }
    return false;
  }

  private boolean hasLouderOutside(int lane, PeakExaminer.DominantPeak peak) {
    double louder = Math.pow(SURELY_LOUDER * peak.peak().magnitude(), 2);
    int reach = (int) Math.ceil(apart) - 1;
    for (int n = peak.sample() - reach; n <= peak.sample() + reach; n++) {
      if ((n < 0 || n > Partitioning.SNR_RATE) && power(lane, n) > louder) {
        return true;
      }
    }
    return false;
  }

  private float power(int lane, int sample) {
    float re = kernel.real(lane, sample);
    float im = kernel.imaginary(lane, sample);
    return re * re + im * im;
  }
}
