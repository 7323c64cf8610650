package org.periastron.search.significance;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.periastron.search.statistic.LikelihoodRatio;

/**
 * The rate of background events against the ranking statistic, carried on past the loudest of them.
 */
final class BackgroundTail {
  /**
   * What is assumed before anything is measured: one event in 10 s at the floor of the statistic.
   */
  static final BackgroundTail UNMEASURED = new BackgroundTail(new TreeMap<>(), 10);

  /** Counts are trusted down to this many events. */
  private static final int TRUSTED = 10;

  /** The slope of singles is fitted to this many of the loudest. */
  private static final int FITTED = 10;

  /**
   * The slope before that fit, and how many events it is worth. A likelihood ratio's own is 1, but
   * the chi-squared and the learned glitch rates hold the loudest singles back.
   */
  private static final double PRIOR_SLOPE = 1.5;

  private static final double PRIOR_EVENTS = 10;

  /** An event counts in the fit as if it were no further than this above the others. */
  private static final double FURTHEST = 10;

  /** The fit gives way where it would make the number of louder events less likely than this. */
  private static final double UNLIKELY = 0.1;

  /** By level, how many events are there or above. */
  private final NavigableMap<Integer, Double> louder = new TreeMap<>();

  private final double seconds;

  /** Of some counts by level, in a time. */
  BackgroundTail(NavigableMap<Integer, Double> counts, double seconds) {
    this.seconds = seconds;
    double sum = 0;
    for (Map.Entry<Integer, Double> level : counts.descendingMap().entrySet()) {
      sum += level.getValue();
      louder.put(level.getKey(), sum);
    }
  }

  /** The measured rate; and where few events are louder, at least that of a tail like exp(-L). */
  double hertz(double statistic) {
    Anchor anchor = anchor(TRUSTED);
    double tail = Math.max(1, anchor.count) * Math.exp(Math.min(0, anchor.statistic - statistic));
    return Math.max(count(statistic), tail) / seconds;
  }

  /** Where the rate falls to some value. */
  double statisticAt(double hertz) {
    Anchor anchor = anchor(Math.max(TRUSTED, hertz * seconds));
    return anchor.statistic + Math.log(Math.max(1, anchor.count / (hertz * seconds)));
  }

  /** The rate for each unit of the statistic. */
  double density(double statistic) {
    double slope = Math.log(hertz(statistic - 1) / hertz(statistic + 1)) / 2;
    return hertz(statistic) * (slope < 1.5 ? Math.max(0.2, slope) : 1.5);
  }

  /**
   * The rate by an exponential fit to the loudest events, as PyCBC Live makes for singles (Nitz et
   * al. 2020). The slope is uncertain, and the mean over it is a Lomax distribution, with a longer
   * tail.
   */
  double extrapolated(double statistic) {
    Anchor anchor = anchor(FITTED);
    if (statistic <= anchor.statistic) {
      return (count(statistic) + 1) / seconds;
    }
    double excess = PRIOR_EVENTS / PRIOR_SLOPE;
    double above = 0;
    for (Map.Entry<Integer, Double> level : louder.descendingMap().entrySet()) {
      double over = Math.max(0, Levels.least(level.getKey()) - anchor.statistic);
      excess += (level.getValue() - above) * Math.min(FURTHEST, over);
      above = level.getValue();
    }
    double share =
        Math.pow(1 + (statistic - anchor.statistic) / excess, -anchor.count - PRIOR_EVENTS);
    double counted = count(statistic);
    double least =
        counted == 0
            ? 0
            : new GammaDistribution(null, counted, 1).inverseCumulativeProbability(UNLIKELY);
    return Math.max(least, (anchor.count + 1) * share) / seconds;
  }

  double count(double statistic) {
    Map.Entry<Integer, Double> level = louder.ceilingEntry(Levels.of(statistic));
    return level == null ? 0 : level.getValue();
  }

  private record Anchor(double statistic, double count) {}

  /** The highest level that some events reach. With too few, it is the floor of the statistic. */
  private Anchor anchor(double events) {
    for (Map.Entry<Integer, Double> level : louder.descendingMap().entrySet()) {
      if (level.getValue() >= events) {
        return new Anchor(Levels.least(level.getKey()), level.getValue());
      }
    }
    return louder.isEmpty()
        ? new Anchor(LikelihoodRatio.FLOOR, 0)
        : new Anchor(
            Math.min(LikelihoodRatio.FLOOR, Levels.least(louder.firstKey())),
            louder.firstEntry().getValue());
  }
}
