package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.periastron.search.Statistic;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.KeptCandidate;
import org.periastron.search.significance.NoiseState;
import org.periastron.search.statistic.GlitchRates;

/** The first saved form of the ranking, which had only the Gaussian statistic. */
@SuppressWarnings("ArrayRecordComponent")
record RankerV1(
    long second,
    TimeV1 ranked,
    long messages,
    List<CoincidenceV2.CoincidenceV1> held,
    LiveTimeV1 liveTime,
    BackgroundV1 background,
    List<EntryV1> standings) {
  record LiveTimeV1(Map<Long, Long> live, long foregroundCells, long backgroundCells) {}

  record BackgroundV1(
      Map<Integer, Long> counts, List<EventV1> recent, List<TimeV1> signals, long signalCount) {}

  record EventV1(long time, int level, long[] peaks) {}

  /** {@code echo} is this form's word for a side peak. */
  record EntryV1(CandidateV1 candidate, boolean signal, boolean echo, @Nullable Long ownLouder) {
    KeptCandidate restored() {
      Candidate own = candidate.restored(null);
      return new KeptCandidate(
          own, NoiseState.Score.FIXED, 0, signal, echo, ownLouder, RankerV4.stageOf(own));
    }
  }

  RankerState restored() {
    return new RankerState(
        Statistic.GAUSSIAN,
        second,
        ranked.restored(),
        messages,
        0,
        each(held, found -> found.restored(List.of())),
        List.of(),
        List.of(),
        new NoiseState(
            new NoiseState.LiveCells(
                liveTime.live, liveTime.foregroundCells, liveTime.foregroundCells),
            NoiseState.Background.pooled(
                background.counts,
                liveTime.foregroundCells,
                liveTime.backgroundCells,
                background.signalCount,
                each(
                    background.recent,
                    event ->
                        new NoiseState.BackgroundEvent(
                            event.time, event.level, event.peaks, NoiseState.Score.FIXED)),
                each(background.signals, TimeV1::restored)),
            new NoiseState.Glitches(new GlitchRates(List.of()), new long[0], List.of(), List.of()),
            new long[0]),
        each(standings, EntryV1::restored),
        List.of());
  }
}
