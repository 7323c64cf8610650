package org.periastron.search.statistic;

import org.jspecify.annotations.Nullable;

/**
 * All that a time slide needs of a peak.
 *
 * @param detector its index in the {@code DetectorNetwork}
 * @param time in GPS nanoseconds
 * @param statistic the peak's own term in the ranking statistic
 * @param signal null, as {@code noise} is, unless the statistic is the likelihood ratio
 */
public record ScoredPeak(
    int template,
    int detector,
    long time,
    float statistic,
    @Nullable SignalTerms signal,
    @Nullable NoiseTerms noise) {
  /** Whether the peak is under the threshold, and counts only beside another detector's trigger. */
  public boolean isQuiet() {
    return signal != null && signal.quiet();
  }
}
