package org.periastron.search.plan;

import org.periastron.search.Statistic;

/**
 * What planning needs to know of a ranking statistic.
 *
 * @param ofWarnings the statistic of its early warnings, which need a likelihood ratio
 * @param hasPrior whether it weighs templates by a prior, and has a background that ages
 * @param refines whether it can search a coarse bank
 */
public record StatisticTraits(
    Statistic ofWarnings, boolean hasPrior, boolean hasQuietPeaks, boolean refines) {
  public static StatisticTraits of(Statistic statistic) {
    return switch (statistic) {
      case COHERENT -> new StatisticTraits(statistic, true, false, true);
      case LIKELIHOOD_RATIO -> new StatisticTraits(statistic, true, true, false);
      case GAUSSIAN -> new StatisticTraits(Statistic.LIKELIHOOD_RATIO, false, false, false);
    };
  }
}
