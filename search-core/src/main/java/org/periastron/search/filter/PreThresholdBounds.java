package org.periastron.search.filter;

import java.util.Arrays;
import java.util.List;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.PowerProfile;

/**
 * For each template of a group, a bound on |z_2|² below which no sample of the current stride can
 * be next to a peak that passes the pre-threshold. It needs only a lower bound on each σ², so the
 * group shares the looking up. The method is ours.
 */
final class PreThresholdBounds {
  private final int lanes;
  private final List<Thresholds> thresholds;
  private final int firstBand;

  /**
   * By band and then by lane: the share of the power, times the square of the lowest sample of a
   * peak.
   */
  private final float[] shares;

  /**
   * By band, in cells from the end: when the first template enters, the last leaves, and the least
   * time that any takes.
   */
  private final int[] enters;

  private final int[] leaves;
  private final int[] shortest;

  PreThresholdBounds(List<CompressedTemplate> group, int lanes, List<Thresholds> thresholds) {
    this.thresholds = thresholds;
    this.lanes = lanes;
    firstBand =
        group.stream()
            .mapToInt(template -> template.dominant().profile().firstBand())
            .min()
            .orElseThrow();
    int bands =
        group.stream()
                .mapToInt(template -> template.dominant().profile().stopBand())
                .max()
                .orElseThrow()
            - firstBand;
    shares = new float[bands * lanes];
    enters = new int[bands];
    leaves = new int[bands];
    shortest = new int[bands];
    Arrays.fill(shortest, Integer.MAX_VALUE);
    for (int lane = 0; lane < group.size(); lane++) {
      PowerProfile profile = group.get(lane).dominant().profile();
      double lowest = thresholds.get(lane).dominant() * PeakInterpolator.WORST_SAMPLE;
      for (int band = profile.firstBand(); band < profile.stopBand(); band++) {
        int i = band - firstBand;
        boolean first = shortest[i] == Integer.MAX_VALUE;
        shares[i * lanes + lane] = (float) (profile.share(band) * lowest * lowest);
        enters[i] = first ? profile.enters(band) : Math.min(enters[i], profile.enters(band));
        leaves[i] = first ? profile.leaves(band) : Math.max(leaves[i], profile.leaves(band));
        shortest[i] = Math.min(shortest[i], profile.leaves(band) - profile.enters(band));
      }
    }
  }

  Thresholds thresholds(int lane) {
    return thresholds.get(lane);
  }

  /** An empty lane has a bound of zero, which its correlation never passes. */
  void fill(ValidDataMask mask, float[] bounds) {
    Arrays.fill(bounds, 0);
    float[] whole = null;
    for (int i = 0; i < enters.length; i++) {
      float weight = mask.leastWeight(firstBand + i, enters[i], leaves[i]);
      float missing = mask.missingCells(enters[i], Partitioning.CELLS_PER_SECOND + leaves[i]);
      if (missing > 0 && whole == null) {
        whole = bounds.clone();
      }
      add(i, missing > 0 ? weight * Math.max(0, 1 - missing / shortest[i]) : weight, bounds);
      if (whole != null) {
        add(i, weight, whole);
      }
    }
    for (int lane = 0; whole != null && lane < lanes; lane++) {
      bounds[lane] = Math.max(bounds[lane], (float) ValidDataMask.LEAST_VALID_SHARE * whole[lane]);
    }
  }

  long bytes() {
    return (long) Float.BYTES * shares.length + 3L * Integer.BYTES * enters.length;
  }

  private void add(int i, float weight, float[] sums) {
    for (int lane = 0; lane < lanes; lane++) {
      sums[lane] += weight * shares[i * lanes + lane];
    }
  }
}
