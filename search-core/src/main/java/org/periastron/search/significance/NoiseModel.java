package org.periastron.search.significance;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.periastron.search.Statistic;
import org.periastron.search.identity.SearchIdentity;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.statistic.GlitchRates;
import org.periastron.search.strain.GpsTime;

/**
 * What a search has learned of the noise: its glitch rates and its background.
 *
 * @param search the bank and the settings that the ranking statistic depends on, by their names
 * @param until the end of the data that it was learned from
 * @param glitches by detector
 * @param foregroundSeconds for how long at least two detectors had data
 * @param backgroundSeconds that coincident time, summed over the slides
 */
public record NoiseModel(
    Map<String, String> search,
    GpsTime until,
    Map<String, GlitchRates.Detector> glitches,
    double foregroundSeconds,
    double backgroundSeconds,
    List<Counts> background)
    implements Serializable {
  /**
   * The background of one combination of detectors: the time slides' events, or one detector's
   * singles.
   *
   * @param louder the cumulative counts, from the loudest down
   */
  public record Counts(List<String> detectors, double seconds, List<BackgroundCurve.Point> louder)
      implements Serializable {}

  /**
   * A model that a search begins with.
   *
   * @param frozen whether the search adds nothing to it
   */
  public record Start(NoiseModel model, boolean frozen) implements Serializable {}

  /** The statistic that it was measured with; empty if that is not known here. */
  public Optional<Statistic> statistic() {
    return SearchIdentity.statisticIn(search);
  }

  /**
   * Returns this model if a search can rank with it.
   *
   * @throws IllegalArgumentException naming each difference, if not
   */
  public NoiseModel requireFor(SearchPlan plan) {
    if (!BackgroundRules.of(plan.rules().statistic()).learns()) {
      throw new IllegalArgumentException(
          "the statistic "
              + plan.rules().statistic()
              + " takes no noise model; leave out one of them");
    }
    Map<String, String> wanted = SearchIdentity.of(plan).behindTheStatistic();
    if (!wanted.equals(search)) {
      throw new IllegalArgumentException(
          "the noise model is of another search: "
              + SearchIdentity.differences(search, wanted)
              + ". Make one with this search, on data without injections");
    }
    if (!glitches.keySet().containsAll(plan.settings().detectors())) {
      throw new IllegalArgumentException(
          "the noise model is of "
              + glitches.keySet()
              + ", but the search is of "
              + plan.settings().detectors());
    }
    return this;
  }
}
