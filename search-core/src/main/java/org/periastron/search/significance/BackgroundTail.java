package org.periastron.search.significance;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.periastron.search.statistic.LikelihoodRatio;

/** The rate of background events above a ranking statistic L, extrapolated past the loudest. */
final class BackgroundTail {
  /** The tail before any background is measured: one event in 10 s at the statistic's floor. */
  static final BackgroundTail UNMEASURED = new BackgroundTail(new TreeMap<>(), 10);

  /** Counts are trusted down to this many events. */
  private static final int TRUSTED = 10;

  /** The slope of the singles' tail is fitted to this many of the loudest events. */
  private static final int FITTED = 10;

  /**
   * The prior on that slope, and its weight in events. An ideal likelihood ratio has the slope 1,
   * but the chi-squared and the learned glitch rates hold the loudest singles back.
   */
  private static final double PRIOR_SLOPE = 1.5;

  private static final double PRIOR_EVENTS = 10;

  /** In the fit, an event's excess over the anchor is capped at this value. */
  private static final double FURTHEST = 10;

  /** The fitted rate is raised until the observed count of louder events has this probability. */
  private static final double UNLIKELY = 0.1;

  /** By level, how many events are at that level or above. */
  private final NavigableMap<Integer, Double> louder = new TreeMap<>();

  private final double seconds;

  /** From the counts of events at each level, found in {@code seconds} of background. */
  BackgroundTail(NavigableMap<Integer, Double> counts, double seconds) {
    this.seconds = seconds;
    double sum = 0;
    for (Map.Entry<Integer, Double> level : counts.descendingMap().entrySet()) {
      sum += level.getValue();
      louder.put(level.getKey(), sum);
    }
  }

  /**
   * The rate above L, max(n(L), n₀ exp(min(0, L₀ - L))) / T. L₀ is the highest level that TRUSTED
   * events reach, and n₀ ≥ 1 is their count.
   */
  double hertz(double statistic) {
    Anchor anchor = anchor(TRUSTED);
    double tail = Math.max(1, anchor.count) * Math.exp(Math.min(0, anchor.statistic - statistic));
    return Math.max(count(statistic), tail) / seconds;
  }

  /** The statistic at which the rate falls to {@code hertz}. */
  double statisticAt(double hertz) {
    Anchor anchor = anchor(Math.max(TRUSTED, hertz * seconds));
    return anchor.statistic + Math.log(Math.max(1, anchor.count / (hertz * seconds)));
  }

  /**
   * The rate per unit of the statistic: the rate times -d ln(rate) / dL, kept within [0.2, 1.5].
   */
  double density(double statistic) {
    double slope = Math.log(hertz(statistic - 1) / hertz(statistic + 1)) / 2;
    return hertz(statistic) * (slope < 1.5 ? Math.max(0.2, slope) : 1.5);
  }

  /**
   * The rate by an exponential fit to the loudest events, as PyCBC Live makes for singles (Nitz et
   * al. 2020). Averaging over the uncertain slope gives a Lomax tail, (n₀ + 1) (1 + (L - L₀) /
   * S)^-(n₀ + PRIOR_EVENTS) / T. S is the summed excess of the n₀ events over the anchor L₀, plus
   * the prior's.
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

  /**
   * The highest level that {@code events} events reach; with fewer, the statistic's floor or below.
   */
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
