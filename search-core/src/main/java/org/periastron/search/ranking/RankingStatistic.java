package org.periastron.search.ranking;

import java.util.List;
import org.periastron.search.trigger.Peak;

/** Scores peaks and their coincidences. Higher is more like a signal. */
public interface RankingStatistic {
  /** What {@link #rank} gives a group that is too common in noise to keep. */
  double TOO_COMMON = Double.NEGATIVE_INFINITY;

  /** All that must be remembered of a peak, in the detector that has this index in the network. */
  SingleTrigger single(Peak peak, int detector);

  /**
   * The ranking statistic of one template's peaks in one or more detectors, in order of detector.
   *
   * @param times theirs once they have been slid, in GPS nanoseconds
   */
  double rank(List<SingleTrigger> group, long[] times);
}
