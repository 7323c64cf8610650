package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.coincidence.ZeroLagSum;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.KeptCandidate;
import org.periastron.search.significance.KeptCandidate.Stage;
import org.periastron.search.significance.Origin;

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

  /** This form's candidates carry their own follow-up, which tells its stage. */
  RankerState restored() throws IOException {
    return restored((index, candidate) -> stageOf(candidate), List.of());
  }

  RankerState restored(BiFunction<Integer, Candidate, Stage> stage, List<ZeroLagSum> sums)
      throws IOException {
    List<KeptCandidate> kept = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      RankerV2.KeptV2 saved = ranker.candidates().get(i);
      Candidate candidate = labels.get(i).on(saved.candidate().restored());
      kept.add(saved.restored(candidate, stage.apply(i, candidate)));
    }
    return ranker.restored(kept, Codec.each(announced, CandidateV3::restored), sums);
  }

  static Stage stageOf(Candidate candidate) {
    Origin origin = candidate.origin();
    if (candidate.followUp().detectors().isEmpty()) {
      return Stage.PLAIN;
    }
    return candidate.isWarning() || origin == null || origin.bestFit() != null
        ? Stage.FOLLOWED_UP
        : Stage.AWAITS_FIT;
  }
}
