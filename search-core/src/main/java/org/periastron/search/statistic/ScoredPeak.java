package org.periastron.search.statistic;

import org.jspecify.annotations.Nullable;

/**
 * All that a time slide needs of a peak.
 *
 * @param detector its index in the {@code DetectorNetwork}
 * @param time in GPS nanoseconds
 * @param statistic what it adds to the ranking statistic by itself
 * @param signal null, as {@code noise} is, unless the statistic is the likelihood ratio
 */
public record ScoredPeak(
    int template,
    int detector,
    long time,
    float statistic,
    @Nullable SignalTerms signal,
    @Nullable NoiseTerms noise) {
  /** Whether it counts only beside a trigger in another detector. */
  public boolean isQuiet() {
    return signal != null && signal.quiet();
  }
}
