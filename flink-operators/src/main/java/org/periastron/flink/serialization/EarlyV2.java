package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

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

/** The saved form of the early warning: the ranking of each cut, and the recent warnings. */
record EarlyV2(List<CutV2> cuts, List<TrackV1> recent, long messages) {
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

  record CutV1(double seconds, RankerV4.RankerV3 ranking) {}

  record EarlyV1(List<CutV1> cuts, List<TrackV1> recent, long messages) {
    Rankers.EarlyState restored() throws IOException {
      List<CutV2> upgraded = each(cuts, cut -> new CutV2(cut.seconds, cut.ranking.upgraded()));
      return new EarlyV2(upgraded, recent, messages).restored();
    }
  }

  static EarlyV2 of(Rankers.EarlyState state) {
    List<CutV2> cuts = new ArrayList<>();
    state.rankings().forEach((cut, own) -> cuts.add(new CutV2(cut.seconds(), RankerV4.of(own))));
    cuts.sort(Comparator.comparingDouble(CutV2::seconds));
    return new EarlyV2(
        cuts, each(state.history().recent(), TrackV1::of), state.history().messages());
  }

  Rankers.EarlyState restored() throws IOException {
    Map<Cut, RankerState> rankings = new HashMap<>();
    for (CutV2 cut : cuts) {
      rankings.put(Cut.ofSeconds(cut.seconds), cut.ranking.restored());
    }
    return new Rankers.EarlyState(
        rankings, new WarningHistory.State(each(recent, TrackV1::restored), messages));
  }
}
