package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.periastron.search.significance.RankerState;

/**
 * The saved form of the ranking, with a label for each kept candidate, and those that are
 * announced.
 */
record RankerV3(RankerV2 ranker, List<CandidateV3.LabelV1> labels, List<CandidateV3> announced) {
  static RankerV3 of(RankerState state) {
    return new RankerV3(
        RankerV2.of(state),
        Codec.each(state.candidates(), kept -> CandidateV3.LabelV1.of(kept.candidate())),
        Codec.each(state.announced(), CandidateV3::of));
  }

  RankerState restored() throws IOException {
    Iterator<CandidateV3.LabelV1> each = labels.iterator();
    return ranker.restored(
        plain -> each.next().on(plain), Codec.each(announced, CandidateV3::restored));
  }
}
