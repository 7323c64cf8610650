package org.periastron.search.candidate;

import org.periastron.search.SearchSettings;
import org.periastron.search.significance.Candidate;

/**
 * Recognises side peaks: coincidences, at other times than a very loud signal's own, from templates
 * that fit the signal badly. The rule is ours.
 */
final class SidePeaks {
  /**
   * Side peaks reach about a tenth of the signal's SNR. A candidate is taken for a side peak if it
   * is RATIO times quieter, and within SECONDS of the time that the signal's template spans.
   */
  private static final double RATIO = 8;

  private static final double SECONDS = 10;

  /**
   * A short template with a merger can match one second of a longer signal, and so collect far more
   * than a tenth of its SNR. Within BESIDE_SECONDS of the merger, this lower ratio applies.
   */
  private static final double BESIDE_RATIO = 2;

  private static final double BESIDE_SECONDS = 4;

  private SidePeaks() {}

  static boolean isOne(Candidate quiet, Candidate loud, SearchSettings settings) {
    double after = quiet.time().secondsSince(loud.time());
    boolean beside = settings.model().hasMerger() && Math.abs(after) < BESIDE_SECONDS;
    return loud.networkSnr() > (beside ? BESIDE_RATIO : RATIO) * quiet.networkSnr()
        && loud.rankingStatistic() > quiet.rankingStatistic()
        && after < SECONDS
        && -after < SECONDS + loud.template().roughDuration(settings.lowFrequency());
  }
}
