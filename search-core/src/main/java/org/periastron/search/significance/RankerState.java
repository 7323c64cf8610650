package org.periastron.search.significance;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.ranking.GlitchRates;
import org.periastron.search.ranking.NoiseTerms;
import org.periastron.search.ranking.Outlier;
import org.periastron.search.strain.GpsTime;

/**
 * All that a {@link Ranker} remembers, apart from its recent strain. An array of counts holds the
 * period, the key and the count of each in turn.
 *
 * @param second the watermark that it has reached
 * @param ranked every candidate before this time has been emitted
 * @param messages how many candidates have been emitted, revisions included
 * @param singleMessages the same for singles
 * @param held the coincidences that wait to be clustered
 * @param zeroLag the recent ones at zero lag, of every template
 * @param found the counts of the signals and of the time that they were found in
 * @param announced what has been emitted of the clusters that are still open
 */
@SuppressWarnings("ArrayRecordComponent")
public record RankerState(
    Statistic statistic,
    long second,
    GpsTime ranked,
    long messages,
    long singleMessages,
    List<Coincidence> held,
    List<Coincidence> zeroLag,
    LiveCells liveTime,
    Background background,
    Glitches glitches,
    long[] found,
    List<KeptCandidate> candidates,
    List<Candidate> announced) {
  /**
   * Live time, in cells of 0.1 s.
   *
   * @param live for each recent GPS second, a bit for each cell of each detector
   * @param foregroundCells with data in two detectors or more, since the search began
   * @param dataCells the same for one or more
   */
  public record LiveCells(Map<Long, Long> live, long foregroundCells, long dataCells) {}

  /**
   * The background.
   *
   * @param events the counts of all its events, by combination and level
   * @param cells the counts of the time that they were found in
   * @param recent the events that a slide still reaches
   * @param loudest the older ones that are still scored again
   * @param signals the times of those removed signals that a slide still reaches
   */
  public record Background(
      long[] events,
      long[] cells,
      List<BackgroundEvent> recent,
      List<BackgroundEvent> loudest,
      List<GpsTime> signals) {
    /** One that has a single period, and does not tell combinations apart. Times are in cells. */
    public static Background pooled(
        Map<Integer, Long> countsByLevel,
        long foregroundCells,
        long backgroundCells,
        long signalCount,
        List<BackgroundEvent> recent,
        List<GpsTime> signals) {
      AgeingCounts events = new AgeingCounts();
      countsByLevel.forEach((level, count) -> events.add(0, level, count));
      AgeingCounts cells = new AgeingCounts();
      cells.add(0, BackgroundCounts.ANY, backgroundCells);
      cells.add(0, BackgroundCounts.FOREGROUND, foregroundCells);
      cells.add(0, BackgroundCounts.SIGNALS, signalCount);
      return new Background(events.state(), cells.state(), recent, List.of(), signals);
    }
  }

  /**
   * A clustered coincidence of a time slide, or a single. Times are GPS nanoseconds; {@code time}
   * is slid, and those of the peaks are not.
   */
  public record BackgroundEvent(long time, int level, long[] peaks, Score score) {}

  /**
   * What an event is scored again from, when more has been learned.
   *
   * @param period the one that it was counted in
   * @param first the statistic that its slice gave it
   * @param noise empty for an event that is never scored again
   */
  public record Score(long period, double first, List<NoiseTerms> noise) {
    /** That of every event under the Gaussian statistic. */
    public static final Score FIXED = new Score(0, 0, List.of());

    /** Its detectors; 0 if they are not told apart. */
    int combination() {
      return NoiseTerms.detectors(noise);
    }

    double under(GlitchRates rates) {
      return first + rates.correction(noise);
    }
  }

  /**
   * What is being learned of the glitches.
   *
   * @param rates those that events are scored with
   * @param waiting the outliers that are not counted yet
   * @param signals the times of the signals that some of those may be from
   */
  public record Glitches(
      GlitchRates rates, long[] counts, List<Outlier> waiting, List<GpsTime> signals) {}

  /**
   * A candidate as it was last emitted.
   *
   * @param live the detectors that had data then
   * @param signal whether its peaks have been removed from the background
   * @param sidePeak whether it is taken for a side peak of a far louder signal, and so ranked below
   *     all the background
   * @param ownLouder how many louder background events were made with its own peaks, and are left
   *     out of its rate; null while the slides still reach it
   */
  public record KeptCandidate(
      Candidate candidate,
      Score score,
      int live,
      boolean signal,
      boolean sidePeak,
      @Nullable Long ownLouder) {
    KeptCandidate with(Candidate revised) {
      return new KeptCandidate(revised, score, live, signal, sidePeak, ownLouder);
    }

    KeptCandidate asSignal() {
      return new KeptCandidate(candidate, score, live, true, sidePeak, ownLouder);
    }

    KeptCandidate asSidePeak() {
      return new KeptCandidate(candidate, score, live, signal, true, ownLouder);
    }

    KeptCandidate closed(long own) {
      return new KeptCandidate(candidate, score, live, signal, sidePeak, own);
    }
  }
}
