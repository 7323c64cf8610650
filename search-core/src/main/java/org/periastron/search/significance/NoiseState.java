package org.periastron.search.significance;

import java.util.List;
import java.util.Map;
import org.periastron.search.statistic.GlitchRates;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.Outlier;
import org.periastron.search.strain.GpsTime;

/**
 * All that {@link LearnedNoise} remembers. An array of counts holds flattened triples (period, key,
 * count).
 *
 * @param found the counts of the signals, and of the time that they were found in
 */
@SuppressWarnings("ArrayRecordComponent")
public record NoiseState(
    LiveCells liveTime, Background background, Glitches glitches, long[] found) {
  /**
   * Live time, in cells of 0.1 s.
   *
   * @param live for each recent GPS second, a bit for each cell of each detector
   * @param foregroundCells with data in two detectors or more, since the search began
   * @param dataCells with data in one detector or more, since the search began
   */
  public record LiveCells(Map<Long, Long> live, long foregroundCells, long dataCells) {}

  /**
   * The background.
   *
   * @param events the counts of all its events, by combination and level
   * @param cells the counts of the time that they were found in
   * @param recent the events that a slide still reaches
   * @param loudest the older events that are still scored again
   * @param signals the times of those removed signals that a slide still reaches
   */
  public record Background(
      long[] events,
      long[] cells,
      List<BackgroundEvent> recent,
      List<BackgroundEvent> loudest,
      List<GpsTime> signals) {
    /** A background with one period and all combinations pooled. Live times are in cells. */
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
   * is slid, and {@code peaks} are not.
   */
  public record BackgroundEvent(long time, int level, long[] peaks, Score score) {}

  /**
   * What is needed to score an event again under new glitch rates.
   *
   * @param period the period in which the event was counted
   * @param first the statistic that its slice gave it
   * @param noise empty for an event that is never scored again
   */
  public record Score(long period, double first, List<NoiseTerms> noise) {
    /** The score of every event under the Gaussian statistic. */
    public static final Score FIXED = new Score(0, 0, List.of());

    /** A bit for each of the event's detectors; 0 if the combinations are pooled. */
    public int combination() {
      return NoiseTerms.detectors(noise);
    }

    double under(GlitchRates rates) {
      return first + rates.correction(noise);
    }
  }

  /**
   * What is being learned of the glitches.
   *
   * @param rates the rates that events are scored with
   * @param waiting the outliers that are not counted yet
   * @param signals the times of the signals that may have caused some of the waiting outliers
   */
  public record Glitches(
      GlitchRates rates, long[] counts, List<Outlier> waiting, List<GpsTime> signals) {}
}
