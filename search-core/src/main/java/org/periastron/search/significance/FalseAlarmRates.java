package org.periastron.search.significance;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.strain.Seconds;
import org.periastron.search.trigger.BestFit;

/**
 * Computes a candidate's false-alarm rate (FAR) from the background.
 *
 * <pre>FAR = 1 / T + Σ_c n_c / T_c</pre>
 *
 * <p>c runs over the combinations of the detectors that had data (Davies et al. 2020). n_c is how
 * many background events of c rank at least as high as the candidate. T_c is the background time of
 * c, less what removed signals took. T is the longest T_c among the combinations of the candidate's
 * own detectors. The {@link BackgroundRules} say whether the events made with the candidate's own
 * peaks count. An early warning's rate is multiplied by the number of cuts.
 */
public final class FalseAlarmRates {
  /** A candidate is taken for a signal if its rate times the time searched is at most this. */
  static final double CONFIDENT = 0.01;

  /**
   * With N slides, FAR × time searched is never below 1 / N. So the limit is raised to this value
   * over N, if that is larger; only a candidate louder than all the background reaches it.
   */
  private static final double CONFIDENT_TIMES_SLIDES = 1.5;

  /** With at most this many louder events, a rate is too rough to rule out significance. */
  private static final int FEW = 2;

  /** A single's FAR is at least 1 / min(a year, this factor × its detector's live time). */
  private static final double FURTHEST_EXTRAPOLATION = 10_000;

  private final BackgroundCounts counts;
  private final ToLongBiFunction<Candidate, Integer> ownLouder;
  private final SignalOdds signals;
  private final SearchSettings settings;
  private final int trials;
  private final BackgroundRules rules;

  /**
   * A false-alarm rate.
   *
   * @param louder how many background events rank at least as high
   * @param hertz null while there is no background
   */
  public record Rate(double louder, @Nullable Double hertz, boolean isUpperLimit) {
    public static final Rate UNKNOWN = new Rate(0, null, false);
  }

  /**
   * Reads the counts as they change.
   *
   * @param ownLouder counts a combination's louder events that were made with a candidate's peaks
   * @param trials the factor on every rate
   */
  FalseAlarmRates(
      BackgroundCounts counts,
      ToLongBiFunction<Candidate, Integer> ownLouder,
      SignalOdds signals,
      SearchSettings settings,
      int trials,
      BackgroundRules rules) {
    this.counts = counts;
    this.ownLouder = ownLouder;
    this.signals = signals;
    this.settings = settings;
    this.trials = trials;
    this.rules = rules;
  }

  public Rate of(KeptCandidate entry) {
    Rate rate =
        entry.candidate().isSingle()
            ? ofSingle(entry)
            : ofCoincidence(entry, rules.leavesOutOwnEvents());
    return overAllCuts(signals.recurs(entry) ? ofRecurring(entry, rate) : rate);
  }

  /**
   * A glitch that recurs is no rarer than once in its detector's time, even if it is the loudest.
   */
  private Rate ofRecurring(KeptCandidate entry, Rate rate) {
    int detector = NoiseTerms.lonePeak(entry.score().noise()).orElseThrow().detector();
    double once = 1 / Math.max(1, counts.seconds(1 << detector));
    return rate.hertz == null || rate.hertz >= once ? rate : new Rate(rate.louder, once, false);
  }

  /** The rate that a coincidence would have if its peaks were removed. */
  public Rate withoutOwn(KeptCandidate entry) {
    return overAllCuts(ofCoincidence(entry, true));
  }

  private Rate overAllCuts(Rate rate) {
    return rate.hertz == null
        ? rate
        : new Rate(rate.louder, trials * rate.hertz, rate.isUpperLimit);
  }

  /** Whether a candidate with this rate may be significant. */
  public boolean isSignificant(Rate rate) {
    return rate.hertz == null
        || rate.louder <= FEW
        || rate.hertz * rules.leastShareOfRate(rate.louder) <= settings.significantRate();
  }

  /**
   * Whether to take a candidate for a signal, and so remove its peaks from the background, as PyCBC
   * does (Capano et al. 2017). A candidate with a peak that is clearly no glitch need not outrank
   * the events made with its own peaks, unless its kind recurs.
   */
  public boolean isConfident(KeptCandidate entry) {
    if (signals.recurs(entry)) {
      return false;
    }
    boolean clear =
        entry.score().noise().stream().anyMatch(peak -> peak.look() == NoiseTerms.Look.SIGNAL);
    if (entry.candidate().isSingle()) {
      return clear
          && isAtMost(ofSingle(entry), CONFIDENT, counts.seconds(entry.score().combination()));
    }
    return isAtMost(
        ofCoincidence(entry, rules.leavesOutOwnEvents() || clear),
        Math.max(CONFIDENT, CONFIDENT_TIMES_SLIDES / settings.timeSlides()),
        rules.secondsSearched(
            counts.foregroundSeconds(),
            counts.seconds(entry.score().combination()) / settings.timeSlides()));
  }

  /**
   * How many louder events made with a candidate's own peaks are left out of its rate. It is asked
   * once the slides have passed the candidate.
   */
  public long ownLouder(KeptCandidate entry) {
    return rules.leavesOutOwnEvents()
        ? ownLouder.applyAsLong(entry.candidate(), BackgroundCounts.ANY)
        : 0;
  }

  /** What a candidate with this rate is likely to be. */
  Origin origin(
      KeptCandidate entry, Rate rate, @Nullable Double eccentricEvidence, @Nullable BestFit fit) {
    double real =
        entry.sidePeak()
            ? 0
            : signals.probability(entry, rate, () -> tail(entry).orElse(BackgroundTail.UNMEASURED));
    SourceClasses classes = SourceClasses.of(entry.candidate());
    return new Origin(
        real * classes.bns(),
        real * classes.nsbh(),
        real * classes.bbh(),
        1 - real,
        eccentricEvidence,
        fit);
  }

  /** The background that a candidate is compared with; empty while there is none. */
  private Optional<BackgroundTail> tail(KeptCandidate entry) {
    int own = bestMeasured(entry);
    NavigableMap<Integer, Double> all = new TreeMap<>();
    for (int combination : combinations(entry)) {
      double weight = weight(combination, own);
      counts
          .byLevel(combination)
          .forEach((level, count) -> all.merge(level, weight * (double) count, Double::sum));
    }
    if (entry.candidate().isSingle() && !entry.signal() && !counts.isFrozen(own)) {
      // Leave out the candidate itself, which is among its detector's singles.
      all.computeIfPresent(
          Levels.of(entry.candidate().rankingStatistic()),
          (level, count) -> count > 1 ? count - 1 : null);
    }
    double seconds = counts.secondsLeft(own, 0);
    return seconds > 0 ? Optional.of(new BackgroundTail(all, seconds)) : Optional.empty();
  }

  private Rate ofCoincidence(KeptCandidate entry, boolean withoutOwn) {
    Candidate candidate = entry.candidate();
    int level = entry.sidePeak() ? 0 : Levels.of(candidate.rankingStatistic());
    int own = bestMeasured(entry);
    double louder = 0;
    for (int combination : combinations(entry)) {
      long leftOut =
          !withoutOwn || entry.sidePeak()
              ? 0
              : entry.ownLouder() == null
                  ? ownLouder.applyAsLong(candidate, combination)
                  : entry.ownLouder();
      louder +=
          weight(combination, own)
              * (double) Math.max(0, counts.from(combination, level) - leftOut);
    }
    louder = entry.sidePeak() ? Math.max(1, louder) : louder;
    double seconds = counts.secondsLeft(own, withoutOwn && !entry.signal() ? 1 : 0);
    return seconds > 0
        ? new Rate(louder, (louder + 1) / seconds, louder == 0)
        : new Rate(louder, null, false);
  }

  private Rate ofSingle(KeptCandidate entry) {
    double statistic = entry.sidePeak() ? 0 : entry.candidate().rankingStatistic();
    double lowest =
        1
            / Math.min(
                Seconds.YEAR, FURTHEST_EXTRAPOLATION * counts.seconds(entry.score().combination()));
    return tail(entry)
        .map(
            tail -> {
              double hertz = tail.extrapolated(statistic);
              return new Rate(tail.count(statistic), Math.max(lowest, hertz), hertz < lowest);
            })
        .orElse(Rate.UNKNOWN);
  }

  private int[] combinations(KeptCandidate entry) {
    int own = entry.score().combination();
    return entry.candidate().isSingle()
        ? new int[] {own}
        : rules.rivals(own, entry.live()).toArray();
  }

  /** The combination of a candidate's own detectors that has the most time. */
  private int bestMeasured(KeptCandidate entry) {
    int own = entry.score().combination();
    return Arrays.stream(combinations(entry))
        .filter(some -> (some & own) == some)
        .reduce(own, (a, b) -> counts.seconds(b) > counts.seconds(a) ? b : a);
  }

  /** T_own / T_combination, which scales a combination's count to the time of {@code own}. */
  private double weight(int combination, int own) {
    return combination == own || counts.seconds(combination) == 0
        ? 1
        : counts.seconds(own) / counts.seconds(combination);
  }

  private static boolean isAtMost(Rate rate, double expected, double seconds) {
    return rate.hertz != null && rate.hertz * seconds <= expected;
  }
}
