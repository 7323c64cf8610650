package org.periastron.search.significance;

import java.util.Arrays;
import java.util.function.Supplier;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.Seconds;

/**
 * Counts the signals that a search has found, and gives p_astro: f / (f + b), where f and b are the
 * rates of signals and of noise for each unit of the ranking statistic L (Farr et al. 2015).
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
public abstract class SignalOdds {
  /** One detector finds about this share of the signals that two detectors find. */
  static final double SINGLE_SHARE = 0.35;

  /** The keys of the time searched with several detectors, and with one detector. */
  static final int COINCIDENT_CELLS = -1;

  static final int SINGLE_CELLS = 2 * Levels.END - 1;

  private static final double SNR_AT_ONE_A_MONTH = 8;

  /** Under this SNR the search misses more and more signals, and f stops growing. */
  private static final double LOWEST_SNR = 6;

  final AgeingCounts found = new AgeingCounts();
  final double expectedHertz;

  SignalOdds(SearchSettings settings) {
    expectedHertz = settings.signalsPerYear() / Seconds.YEAR;
  }

  void count(long period, LiveTime.Counted time) {
    long coincident = time.zeroLagWith(BackgroundCounts.ANY);
    found.add(period, COINCIDENT_CELLS, coincident);
    found.add(period, SINGLE_CELLS, Arrays.stream(time.zeroLag()).skip(1).sum() - coincident);
  }

  /** Counts a candidate that is taken for a signal. */
  abstract void addSignal(long period, KeptCandidate signal);

  /** Counts any candidate, or takes it back if {@code times} is -1. */
  abstract void countCandidate(long period, KeptCandidate entry, int times);

  /** Whether a candidate looks like a signal, but its kind comes more often than signals do. */
  abstract boolean recurs(KeptCandidate entry);

  /** The probability that a candidate is a signal. */
  abstract double probability(
      KeptCandidate entry, FalseAlarmRates.Rate rate, Supplier<BackgroundTail> tail);

  double seconds(int key) {
    return (double) found.of(key) / LiveTime.CELLS;
  }

  /** The share of R that lies above L₀ + {@code above}. */
  static double shareAbove(double above) {
    return Math.pow(SNR_AT_ONE_A_MONTH / snr(above), 3);
  }

  /** f / R at L₀ + {@code above}. */
  static double density(double above) {
    return 3 * shareAbove(above) / Math.pow(snr(above), 2);
  }

  private static double snr(double above) {
    return Math.sqrt(
        Math.max(LOWEST_SNR * LOWEST_SNR, SNR_AT_ONE_A_MONTH * SNR_AT_ONE_A_MONTH + 2 * above));
  }
}
