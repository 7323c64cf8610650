package org.periastron.search.coincidence;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.RankingStatistic;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;

/**
 * Peaks of one template that coincide in one time slide; or, at zero lag, one peak by itself.
 *
 * @param time of the earliest peak, once it has been slid
 * @param statistic its {@link RankingStatistic}
 * @param peakTimes the peaks' times without the slide
 * @param triggers the peaks themselves, at zero lag only
 * @param noise each peak's terms, to score it again; empty unless the statistic is the likelihood
 *     ratio
 */
public record Coincidence(
    int slide,
    GpsTime time,
    int template,
    double statistic,
    List<GpsTime> peakTimes,
    List<Trigger> triggers,
    List<NoiseTerms> noise) {
  /** A total order, so ties are broken the same way however the bank is sliced. */
  public static final Comparator<Coincidence> BEST_FIRST =
      Comparator.comparingDouble(Coincidence::statistic)
          .reversed()
          .thenComparing(Coincidence::time)
          .thenComparingInt(Coincidence::template);

  /** Under this SNR a trigger's time is that of the noise. No stored peak is so quiet. */
  private static final double HEARD = 3;

  /** The time of the earliest trigger that has heard the signal; failing that, of the earliest. */
  public static GpsTime timeOf(List<Trigger> triggers) {
    return Collections.min(
            triggers,
            Comparator.comparing((Trigger trigger) -> trigger.snr() < HEARD)
                .thenComparing(Trigger::time))
        .time();
  }

  public boolean isSingle() {
    return peakTimes.size() == 1;
  }
}
