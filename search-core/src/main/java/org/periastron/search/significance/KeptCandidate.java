package org.periastron.search.significance;

import org.jspecify.annotations.Nullable;

/**
 * A candidate as it was last ranked, with what is needed to rank it again.
 *
 * @param live a bit for each detector that had data at its time
 * @param signal whether its peaks have been removed from the background
 * @param sidePeak whether it is taken for a side peak of a far louder signal, and so ranked below
 *     all the background
 * @param ownLouder how many louder background events were made with its own peaks, and are left out
 *     of its rate; null while the slides still reach it
 */
public record KeptCandidate(
    Candidate candidate,
    NoiseState.Score score,
    int live,
    boolean signal,
    boolean sidePeak,
    @Nullable Long ownLouder,
    Stage stage) {
  /** How far a candidate's follow-up has come. */
  public enum Stage {
    /** It was not significant, and has no follow-up. */
    PLAIN,
    /** It has its SNR series, and a later revision will have its best fit. */
    AWAITS_FIT,
    FOLLOWED_UP
  }

  /** The same event, ranked anew. */
  public KeptCandidate ranked(
      double statistic, FalseAlarmRates.Rate rate, int revision, @Nullable Origin origin) {
    Candidate revised =
        new Candidate(
            candidate.triggers(),
            statistic,
            rate.hertz(),
            rate.isUpperLimit(),
            revision,
            candidate.followUp(),
            origin,
            candidate.id(),
            candidate.secondsBeforeMerger(),
            candidate.firstWarning());
    return new KeptCandidate(revised, score, live, signal, sidePeak, ownLouder, stage);
  }

  public KeptCandidate asSignal() {
    return new KeptCandidate(candidate, score, live, true, sidePeak, ownLouder, stage);
  }

  public KeptCandidate asSidePeak() {
    return new KeptCandidate(candidate, score, live, signal, true, ownLouder, stage);
  }

  public KeptCandidate closed(long own) {
    return new KeptCandidate(candidate, score, live, signal, sidePeak, own, stage);
  }

  public KeptCandidate at(Stage next) {
    return new KeptCandidate(candidate, score, live, signal, sidePeak, ownLouder, next);
  }
}
