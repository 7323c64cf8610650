package org.periastron.search.significance;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.plan.SearchPlan;

/** How a ranking statistic's background is kept, and how a candidate is compared with it. */
public interface BackgroundRules {
  static BackgroundRules of(Statistic statistic) {
    return switch (statistic) {
      case LIKELIHOOD_RATIO -> new LikelihoodRules();
      case COHERENT -> new CoherentRules();
      case GAUSSIAN -> new GaussianRules();
    };
  }

  TimeSlides slides(SearchPlan plan);

  /** The combinations of detectors whose backgrounds count against a coincidence. */
  IntStream rivals(int own, int live);

  /** Whether glitch rates are learned, the background ages, and there are noise models. */
  boolean learns();

  /** The least time, in seconds, for which a candidate stays open. */
  double settlingSeconds();

  /** Whether a coincidence's rate leaves out the background events made with its own peaks. */
  boolean leavesOutOwnEvents();

  /** The smallest factor by which a false-alarm rate may yet change, given the count behind it. */
  double leastShareOfRate(double louderEvents);

  /** Whether the best coincidence so far is announced before its cluster is complete. */
  boolean announces(SearchSettings settings);

  /** Whether the slides that go on past the end of the data are counted. */
  boolean finishesSlides();

  /** Whether a confident candidate leaves the background before its first rate is worked out. */
  boolean removesSignalsAtOnce();

  /** Picks the signals to remove from the background, among the open candidates, best first. */
  Stream<KeptCandidate> signals(Stream<KeptCandidate> open, Predicate<KeptCandidate> isConfident);

  /** Whether a candidate has an {@link Origin}, and a significant candidate a best fit. */
  boolean givesOrigins();

  /** A new count of the signals, which gives p_astro. */
  default SignalOdds signalOdds(SearchSettings settings) {
    return new OddsByRank(settings);
  }

  /** Whether time that iDQ flags has glitch rates of its own. */
  default boolean heedsFlags() {
    return false;
  }

  /**
   * The seconds at zero lag in which a coincidence could have come.
   *
   * @param any with data in any two detectors
   * @param own with data in just its own detectors
   */
  default double secondsSearched(double any, double own) {
    return any;
  }
}
