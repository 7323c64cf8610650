package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.periastron.search.Cut;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.candidate.Rankers;
import org.periastron.search.candidate.WarningHistory;

/** The ranking of each cut, and the recent warnings. */
final class EarlyWarningCodec extends Codec<Rankers.EarlyState> {
  private static final long serialVersionUID = 1;

  record CutV1(double seconds, RankerV3 ranking) {}

  record CutV2(double seconds, RankerV4 ranking) {}

  record TrackV1(String first, double cut, TimeV1 merger, double hertz, TimeV1 passes) {
    static TrackV1 of(WarningHistory.Track track) {
      return new TrackV1(
          track.first(),
          track.cut().seconds(),
          TimeV1.of(track.merger()),
          track.hertz(),
          TimeV1.of(track.passes()));
    }

    WarningHistory.Track restored() {
      return new WarningHistory.Track(
          first, Cut.ofSeconds(cut), merger.restored(), hertz, passes.restored());
    }
  }

  record EarlyV1(List<CutV1> cuts, List<TrackV1> recent, long messages) {}

  record EarlyV2(List<CutV2> cuts, List<TrackV1> recent, long messages) {}

  EarlyWarningCodec() {
    super("early-warning", Rankers.EarlyState.class, 2);
  }

  @Override
  public byte[] serialize(Rankers.EarlyState value) throws IOException {
    List<CutV2> cuts = new ArrayList<>();
    value
        .rankings()
        .forEach((cut, state) -> cuts.add(new CutV2(cut.seconds(), RankerV4.of(state))));
    cuts.sort(Comparator.comparingDouble(CutV2::seconds));
    return write(
        new EarlyV2(cuts, each(value.history().recent(), TrackV1::of), value.history().messages()));
  }

  @Override
  public Rankers.EarlyState deserialize(int version, byte[] bytes) throws IOException {
    Map<Cut, RankerState> rankings = new HashMap<>();
    if (version == 1) {
      EarlyV1 saved = read(bytes, EarlyV1.class);
      for (CutV1 cut : saved.cuts) {
        rankings.put(Cut.ofSeconds(cut.seconds), cut.ranking.restored());
      }
      return restored(rankings, saved.recent, saved.messages);
    }
    if (version != 2) {
      throw unknown(version);
    }
    EarlyV2 saved = read(bytes, EarlyV2.class);
    for (CutV2 cut : saved.cuts) {
      rankings.put(Cut.ofSeconds(cut.seconds), cut.ranking.restored());
    }
    return restored(rankings, saved.recent, saved.messages);
  }

  private static Rankers.EarlyState restored(
      Map<Cut, RankerState> rankings, List<TrackV1> recent, long messages) {
    return new Rankers.EarlyState(
        rankings, new WarningHistory.State(each(recent, TrackV1::restored), messages));
  }
}
