package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.periastron.search.SearchSettings;

/** Correlates a group, and finds the peaks of its dominant harmonics. */
final class PeakFinder {
  /** Within this many seconds of a template's louder peak, a peak is only its side lobe. */
  private static final double SIDE_LOBES = 0.1;

  private final Kernel kernel;
  private final double threshold;
  private final double apart;
  private final PeakInterpolator interpolator = new PeakInterpolator();
  private final float[] floors;
  private final int[] loud;
  private final List<PeakExaminer.DominantPeak> peaks = new ArrayList<>();

  PeakFinder(Kernel kernel, SearchSettings settings) {
    this.kernel = kernel;
    threshold = settings.snrThreshold();
    apart = Math.min(SIDE_LOBES, settings.clusterWindow()) * Tiling.SNR_RATE;
    floors = new float[kernel.lanes()];
    loud = new int[kernel.lanes() * (Tiling.SNR_RATE + 1)];
  }

  /** Passes on the peaks that are above their template's gate. */
  void find(
      List<CutTemplate> group,
      Floors bounds,
      BlockRing ring,
      BiConsumer<CutTemplate, PeakExaminer.DominantPeak> found) {
    bounds.fill(ring.coverage(), floors);
    int count = kernel.correlate(group.get(0).dominant().pieces(), ring.columns(), floors, loud);
    Arrays.sort(loud, 0, count);
    for (int i = 0; i < count; i++) {
      int lane = loud[i] / Tiling.BINS;
      collect(group.get(lane), lane, loud[i] % Tiling.BINS, ring.coverage());
      if (i + 1 == count || loud[i + 1] / Tiling.BINS != lane) {
        for (PeakExaminer.DominantPeak peak : peaks) {
          if (!isSideLobe(peak)) {
            found.accept(group.get(lane), peak);
          }
        }
        peaks.clear();
      }
    }
  }

  private void collect(CutTemplate template, int lane, int sample, Coverage coverage) {
    float power = power(lane, sample);
    if (power > power(lane, sample - 1) && power >= power(lane, sample + 1)) {
      PeakInterpolator.Peak peak = interpolator.refine(kernel, lane, sample);
      // The floor rules most out before their exact norm is needed. The 1% is for its rounding.
      if (1.01 * peak.magnitude() * PeakInterpolator.WORST_SAMPLE >= Math.sqrt(floors[lane])) {
        PeakExaminer.DominantPeak found =
            new PeakExaminer.DominantPeak(sample, peak, template.sigma(coverage, sample));
        if (found.snr() >= template.gate(threshold)
            && Math.sqrt(power) / found.sigma()
                > template.gate(threshold) * PeakInterpolator.WORST_SAMPLE) {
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

  private float power(int lane, int sample) {
    float re = kernel.real(lane, sample);
    float im = kernel.imaginary(lane, sample);
    return re * re + im * im;
  }
}
