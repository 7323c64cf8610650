package org.periastron.search.significance;

import java.util.function.Supplier;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.Seconds;

/**
 * The {@link SignalOdds} of the likelihood ratio. b is the slope of the background at a candidate's
 * rank, and singles and coincidences each have their own R.
 */
final class OddsByRank extends SignalOdds {
  OddsByRank(SearchSettings settings) {
    super(settings);
  }

  @Override
  void addSignal(long period, KeptCandidate signal) {
    found.add(
        period, first(signal.candidate()) + Levels.of(signal.candidate().rankingStatistic()), 1);
  }

  /** Only signals are counted. */
  @Override
  void countCandidate(long period, KeptCandidate entry, int times) {}

  @Override
  boolean recurs(KeptCandidate entry) {
    return false;
  }

  @Override
  double probability(
      KeptCandidate entry, FalseAlarmRates.Rate rate, Supplier<BackgroundTail> tail) {
    BackgroundTail noise = tail.get();
    Candidate candidate = entry.candidate();
    double statistic = candidate.rankingStatistic();
    double monthly = noise.statisticAt(1 / Seconds.MONTH);
    int first = first(candidate);
    double seconds = Math.max(1, seconds(first - 1));
    double confident = noise.statisticAt(FalseAlarmRates.CONFIDENT / seconds);
    long count = found.sum(first + Levels.of(confident), first + Levels.END);
    double signalHertz =
        expectedHertz * (candidate.isSingle() ? SINGLE_SHARE : 1)
            + (double) Math.max(0, count - 1) / seconds / shareAbove(confident - monthly);
    double f = signalHertz * density(statistic - monthly);
    double b = noise.density(statistic);
    if (candidate.isSingle()) {
      b = Math.max(b, noise.extrapolated(statistic - 0.5) - noise.extrapolated(statistic + 0.5));
    }
    return f / (f + b);
  }

  /** The key of a signal of level 0. It follows the key of the time searched. */
  private static int first(Candidate candidate) {
    return 1 + (candidate.isSingle() ? SINGLE_CELLS : COINCIDENT_CELLS);
  }
}
