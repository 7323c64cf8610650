package org.periastron.search.candidate;

import org.periastron.search.SearchSettings;
import org.periastron.search.significance.Candidate;

/**
 * Templates that fit a very loud signal badly still peak in step, at other times. The rule is ours.
 */
final class SidePeaks {
  /**
   * They reach about a tenth of its SNR. A candidate this many times quieter, during it or just
   * after, is taken for such a side peak.
   */
  private static final double RATIO = 8;

  private static final double SECONDS = 10;

  /**
   * A short template with a merger can match one second of a longer signal, which holds far more
   * than a tenth of its SNR. So close to the signal, a lower ratio will do.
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
