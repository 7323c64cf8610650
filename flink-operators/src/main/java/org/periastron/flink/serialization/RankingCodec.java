package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.periastron.search.significance.RankerState;

/** The background, the live time, and the candidates that are kept. */
@SuppressWarnings("ArrayRecordComponent")
final class RankingCodec extends Codec<RankerState> {
  private static final long serialVersionUID = 1;

  record RankerV1(
      long second,
      TimeV1 ranked,
      long messages,
      List<CoincidenceV1> held,
      LiveTimeV1 liveTime,
      BackgroundV1 background,
      List<EntryV1> standings) {
    static RankerV1 of(RankerState state) {
      RankerState.LiveCells live = state.liveTime();
      return new RankerV1(
          state.second(),
          TimeV1.of(state.ranked()),
          state.messages(),
          each(state.held(), CoincidenceV1::of),
          new LiveTimeV1(live.live(), live.foregroundCells(), live.backgroundCells()),
          BackgroundV1.of(state.background()),
          each(state.candidates(), EntryV1::of));
    }

    RankerState restored() {
      return new RankerState(
          second,
          ranked.restored(),
          messages,
          each(held, CoincidenceV1::restored),
          new RankerState.LiveCells(
              liveTime.live, liveTime.foregroundCells, liveTime.backgroundCells),
          background.restored(),
          each(standings, EntryV1::restored));
    }
  }

  record LiveTimeV1(Map<Long, Long> live, long foregroundCells, long backgroundCells) {}

  record BackgroundV1(
      Map<Integer, Long> counts, List<EventV1> recent, List<TimeV1> signals, long signalCount) {
    static BackgroundV1 of(RankerState.Background state) {
      return new BackgroundV1(
          state.counts(),
          each(state.recent(), event -> new EventV1(event.time(), event.level(), event.peaks())),
          each(state.signals(), TimeV1::of),
          state.signalCount());
    }

    RankerState.Background restored() {
      return new RankerState.Background(
          counts,
          each(
              recent,
              event -> new RankerState.BackgroundEvent(event.time, event.level, event.peaks)),
          each(signals, TimeV1::restored),
          signalCount);
    }
  }

  record EventV1(long time, int level, long[] peaks) {}

  /** {@code echo} is this form's word for a side peak. */
  record EntryV1(CandidateV1 candidate, boolean signal, boolean echo, @Nullable Long ownLouder) {
    static EntryV1 of(RankerState.KeptCandidate kept) {
      return new EntryV1(
          CandidateV1.of(kept.candidate()), kept.signal(), kept.sidePeak(), kept.ownLouder());
    }

    RankerState.KeptCandidate restored() {
      return new RankerState.KeptCandidate(candidate.restored(), signal, echo, ownLouder);
    }
  }

  RankingCodec() {
    super("ranking", RankerState.class, 1);
  }

  @Override
  public byte[] serialize(RankerState value) throws IOException {
    return write(RankerV1.of(value));
  }

  @Override
  public RankerState deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, RankerV1.class).restored();
      default -> throw unknown(version);
    };
  }
}
