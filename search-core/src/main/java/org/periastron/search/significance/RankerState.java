package org.periastron.search.significance;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.strain.GpsTime;

/**
 * All that a {@link Ranker} remembers, apart from its recent strain.
 *
 * @param second the watermark that it has reached
 * @param ranked every candidate before this time has been emitted
 * @param messages how many have been emitted, revisions included
 * @param held the coincidences that wait to be clustered
 */
@SuppressWarnings("ArrayRecordComponent")
public record RankerState(
    long second,
    GpsTime ranked,
    long messages,
    List<Coincidence> held,
    LiveCells liveTime,
    Background background,
    List<KeptCandidate> candidates) {
  /**
   * Live time, in cells of 0.1 s.
   *
   * @param live for each recent GPS second, a bit for each cell of each detector
   */
  public record LiveCells(Map<Long, Long> live, long foregroundCells, long backgroundCells) {}

  /**
   * The time-slide background.
   *
   * @param counts of all its events, by level
   * @param signals the times of those removed signals that a slide still reaches
   * @param signalCount how many signals have been removed in all
   */
  public record Background(
      Map<Integer, Long> counts,
      List<BackgroundEvent> recent,
      List<GpsTime> signals,
      long signalCount) {}

  /**
   * A clustered coincidence of a time slide. Times are GPS nanoseconds; {@code time} is slid, and
   * those of the peaks are not.
   */
  public record BackgroundEvent(long time, int level, long[] peaks) {}

  /**
   * A candidate as it was last emitted.
   *
   * @param signal whether its peaks have been removed from the background
   * @param sidePeak whether it is taken for a side peak of a far louder signal, and so ranked below
   *     all the background
   * @param ownLouder how many louder background events were made with its own peaks; null while the
   *     slides still reach it
   */
  public record KeptCandidate(
      Candidate candidate, boolean signal, boolean sidePeak, @Nullable Long ownLouder) {}
}
