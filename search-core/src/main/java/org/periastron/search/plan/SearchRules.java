package org.periastron.search.plan;

import java.io.Serializable;
import org.periastron.search.Cut;
import org.periastron.search.Statistic;

/**
 * How the templates of a plan are ended, how their peaks are chosen, and how coincidences are
 * ranked. Saved peaks and backgrounds hold only under the rules that made them, so a restored
 * search takes its rules from its state.
 */
public record SearchRules(Cut cut, PeakRule peakRule, Statistic statistic) implements Serializable {
  public SearchRules rankedBy(Statistic other) {
    return new SearchRules(cut, peakRule, other);
  }

  /** The rules of an early warning in this search. */
  SearchRules ofCut(Cut early) {
    return new SearchRules(early, PeakRule.USUAL, StatisticTraits.of(statistic).ofWarnings());
  }
}
