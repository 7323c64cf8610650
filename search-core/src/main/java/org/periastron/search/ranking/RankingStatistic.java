package org.periastron.search.ranking;

import java.util.List;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.template.BankPlan;
import org.periastron.search.trigger.Trigger;

/** Scores triggers and their coincidences. Higher is more like a signal. */
public interface RankingStatistic {
  /** The statistics. A background holds only for the one that it was ranked by. */
  enum Kind {
    GAUSSIAN
  }

  /** The kind that a search with these settings ranks by. */
  static Kind kindOf(SearchSettings settings) {
    return Kind.GAUSSIAN;
  }

  /** That statistic, for a whole bank. */
  static RankingStatistic of(BankPlan bank) {
    return switch (kindOf(bank.settings())) {
      case GAUSSIAN ->
          new GaussianStatistic(new DetectorNetwork(bank.settings().detectors()), bank.size());
    };
  }

  /** The single-detector statistic of a trigger. */
  float single(Trigger trigger);

  /**
   * The ranking statistic of one template's triggers in several detectors, in order of detector.
   */
  double coincident(List<SingleTrigger> triggers);

  /** A coincidence that ranks below this is too common to keep. */
  double floor();
}
