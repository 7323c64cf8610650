package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.periastron.search.SearchSettings;

/** Finds the peaks of the dominant harmonic in the correlation that a kernel holds. */
final class PeakFinder {
  /** Within this many seconds of a template's louder peak, a peak is only its side lobe. */
  private static final double SIDE_LOBES = 0.1;

  private final Kernel kernel;
  private final double threshold;
  private final double apart;
  private final PeakInterpolator interpolator = new PeakInterpolator();
  private final float[] floors;
  private final int[] loudSamples = new int[Tiling.SNR_RATE + 1];

  PeakFinder(Kernel kernel, SearchSettings settings) {
    this.kernel = kernel;
    threshold = settings.snrThreshold();
    apart = Math.min(SIDE_LOBES, settings.clusterWindow()) * Tiling.SNR_RATE;
    floors = new float[kernel.lanes()];
  }

  /** Passes on the peaks that are above their template's gate. */
  void find(
      List<CutTemplate> group,
      Coverage coverage,
      BiConsumer<CutTemplate, PeakExaminer.DominantPeak> found) {
    Arrays.fill(floors, Float.POSITIVE_INFINITY);
    for (int lane = 0; lane < group.size(); lane++) {
      double lowest = group.get(lane).gate(threshold) * PeakInterpolator.WORST_SAMPLE;
      floors[lane] = (float) (lowest * lowest * group.get(lane).leastVariance(coverage));
    }
    int count = kernel.findAbove(floors, loudSamples);
    Arrays.sort(loudSamples, 0, count);
    for (int lane = 0; count > 0 && lane < group.size(); lane++) {
      List<PeakExaminer.DominantPeak> peaks = peaksOf(group.get(lane), lane, count, coverage);
      for (PeakExaminer.DominantPeak peak : peaks) {
        if (peaks.stream()
            .noneMatch(
                other ->
                    other.snr() > peak.snr() && Math.abs(other.sample() - peak.sample()) < apart)) {
          found.accept(group.get(lane), peak);
        }
      }
    }
  }

  private List<PeakExaminer.DominantPeak> peaksOf(
      CutTemplate template, int lane, int count, Coverage coverage) {
    List<PeakExaminer.DominantPeak> peaks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int n = loudSamples[i];
      float power = power(lane, n);
      if (power > floors[lane] && power > power(lane, n - 1) && power >= power(lane, n + 1)) {
        PeakExaminer.DominantPeak peak =
            new PeakExaminer.DominantPeak(
                n, interpolator.refine(kernel, lane, n), template.sigma(coverage, n));
        if (peak.snr() >= template.gate(threshold)) {
          peaks.add(peak);
        }
      }
    }
    return peaks;
  }

  private float power(int lane, int sample) {
    float re = kernel.real(lane, sample);
    float im = kernel.imaginary(lane, sample);
    return re * re + im * im;
  }
}
