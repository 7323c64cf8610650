package org.periastron.search.significance;

import java.util.Arrays;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.Seconds;

/**
 * The probability that a candidate is a signal, f / (f + b), where f and b are the rates of signals
 * and of noise for each unit of the ranking statistic L (Farr et al. 2015).
 *
 * <p>Signals are uniform in volume, so their rate above an SNR ρ goes as ρ⁻³. With L₀ the statistic
 * of one false alarm a month, and R the rate of signals above it,
 *
 * <pre>ρ² = 8² + 2 (L - L₀)      f = 3 R 8³ / ρ⁵</pre>
 *
 * <p>R is the setting signals_per_year, plus the rate of the confident signals found. One signal is
 * not counted, since a single event in a short search says more about how its data was chosen than
 * about the sky.
 */
final class SignalRate {
  private static final double SNR_AT_ONE_A_MONTH = 8;

  /** Under this SNR the search misses more and more signals, and f stops growing. */
  private static final double LOWEST_SNR = 6;

  /** The key of the time searched. A signal's key is its level. */
  private static final int CELLS = -1;

  /** One detector finds about this share of the signals that two detectors find. */
  private static final double SINGLE_SHARE = 0.35;

  /** The singles' keys are this much higher than the coincidences'. */
  private static final int SINGLES = 2 * Levels.END;

  final AgeingCounts found = new AgeingCounts();

  private final double expectedHertz;

  SignalRate(SearchSettings settings) {
    expectedHertz = settings.signalsPerYear() / Seconds.YEAR;
  }

  void count(long period, LiveTime.Counted time) {
    long coincident = time.zeroLagWith(BackgroundCounts.ANY);
    found.add(period, CELLS, coincident);
    found.add(period, SINGLES + CELLS, Arrays.stream(time.zeroLag()).skip(1).sum() - coincident);
  }

  void addSignal(long period, Candidate signal) {
    found.add(period, first(signal) + Levels.of(signal.rankingStatistic()), 1);
  }

  double probability(Candidate candidate, BackgroundTail noise) {
    double statistic = candidate.rankingStatistic();
    double monthly = noise.statisticAt(1 / Seconds.MONTH);
    int first = first(candidate);
    double seconds = Math.max(1, (double) found.of(first + CELLS) / LiveTime.CELLS);
    double confident = noise.statisticAt(FalseAlarmRates.CONFIDENT / seconds);
    long count = found.sum(first + Levels.of(confident), first + Levels.END);
    double rate =
        expectedHertz * (candidate.isSingle() ? SINGLE_SHARE : 1)
            + (double) Math.max(0, count - 1)
                / seconds
                * Math.pow(snr(confident, monthly) / SNR_AT_ONE_A_MONTH, 3);
    double f = 3 * rate * Math.pow(SNR_AT_ONE_A_MONTH, 3) / Math.pow(snr(statistic, monthly), 5);
    double b = noise.density(statistic);
    if (candidate.isSingle()) {
      b = Math.max(b, noise.extrapolated(statistic - 0.5) - noise.extrapolated(statistic + 0.5));
    }
    return f / (f + b);
  }

  private static int first(Candidate candidate) {
    return candidate.isSingle() ? SINGLES : 0;
  }

  private static double snr(double statistic, double monthly) {
    return Math.sqrt(
        Math.max(
            LOWEST_SNR * LOWEST_SNR,
            SNR_AT_ONE_A_MONTH * SNR_AT_ONE_A_MONTH + 2 * (statistic - monthly)));
  }
}
