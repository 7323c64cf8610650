package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.significance.KeptCandidate;
import org.periastron.search.significance.KeptCandidate.Stage;

/**
 * The saved form of the ranking, with the sums at zero lag, and the stage of each kept candidate's
 * follow-up.
 */
record RankerV4(RankerV3 ranker, List<StageV1> stages, List<SumV1> sums) {
  record StageV1(boolean followedUp, boolean awaitsFit) {
    static StageV1 of(KeptCandidate kept) {
      return new StageV1(kept.stage() != Stage.PLAIN, kept.stage() == Stage.AWAITS_FIT);
    }

    Stage restored() {
      return awaitsFit ? Stage.AWAITS_FIT : followedUp ? Stage.FOLLOWED_UP : Stage.PLAIN;
    }
  }

  static RankerV4 of(RankerState state) {
    return new RankerV4(
        RankerV3.of(state),
        Codec.each(state.candidates(), StageV1::of),
        Codec.each(state.sums(), SumV1::of));
  }

  RankerState restored() throws IOException {
    return ranker.restored(
        (index, candidate) -> stages.get(index).restored(), Codec.each(sums, SumV1::restored));
  }
}
