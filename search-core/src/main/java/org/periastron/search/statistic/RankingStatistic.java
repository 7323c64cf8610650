package org.periastron.search.statistic;

import java.util.List;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.PeakDemand;

/** Scores peaks and their coincidences. Higher is more like a signal. */
public interface RankingStatistic extends PeakDemand {
  /** What {@link #rank} gives a group that is too common in noise to keep. */
  double TOO_COMMON = Double.NEGATIVE_INFINITY;

  /** Reduces a peak to what must be remembered. {@code detector} is its index in the network. */
  ScoredPeak score(Peak peak, int detector);

  /**
   * The ranking statistic of one template's peaks in one or more detectors, in order of detector.
   *
   * @param times the peaks' times once they have been slid, in GPS nanoseconds
   */
  double rank(List<ScoredPeak> group, long[] times);
}
