package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.periastron.search.significance.RankerState;
import org.periastron.search.significance.Rankers;
import org.periastron.search.significance.WarningHistory;

/** The ranking of each cut, and the recent warnings. */
final class EarlyWarningCodec extends Codec<Rankers.EarlyState> {
  private static final long serialVersionUID = 1;

  record CutV1(double seconds, RankerV3 ranking) {}

  record TrackV1(String first, double cut, TimeV1 merger, double hertz, TimeV1 passes) {
    static TrackV1 of(WarningHistory.Track one) {
      return new TrackV1(
          one.first(), one.cut(), TimeV1.of(one.merger()), one.hertz(), TimeV1.of(one.passes()));
    }

    WarningHistory.Track restored() {
      return new WarningHistory.Track(first, cut, merger.restored(), hertz, passes.restored());
    }
  }

  record EarlyV1(List<CutV1> cuts, List<TrackV1> recent, long messages) {}

  EarlyWarningCodec() {
    super("early-warning", Rankers.EarlyState.class, 1);
  }

  @Override
  public byte[] serialize(Rankers.EarlyState value) throws IOException {
    List<CutV1> cuts = new ArrayList<>();
    value.rankings().forEach((seconds, state) -> cuts.add(new CutV1(seconds, RankerV3.of(state))));
    return write(
        new EarlyV1(cuts, each(value.history().recent(), TrackV1::of), value.history().messages()));
  }

  @Override
  public Rankers.EarlyState deserialize(int version, byte[] bytes) throws IOException {
    if (version != 1) {
      throw unknown(version);
    }
    EarlyV1 saved = read(bytes, EarlyV1.class);
    Map<Double, RankerState> rankings = new TreeMap<>();
    for (CutV1 cut : saved.cuts) {
      rankings.put(cut.seconds, cut.ranking.restored());
    }
    return new Rankers.EarlyState(
        rankings, new WarningHistory.State(each(saved.recent, TrackV1::restored), saved.messages));
  }
}
