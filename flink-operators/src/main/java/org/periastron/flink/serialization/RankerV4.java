package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.KeptCandidate;
import org.periastron.search.significance.KeptCandidate.Stage;
import org.periastron.search.significance.Origin;

/**
 * The saved form of the ranking: the background, the glitch rates, the live time, the sums at zero
 * lag, and the candidates. The stages and the labels are in the order of the kept candidates.
 */
record RankerV4(RankerV3 ranker, List<StageV1> stages, List<SumV1> sums) {
  record RankerV3(RankerV2 ranker, List<CandidateV3.LabelV1> labels, List<CandidateV3> announced) {
    RankerV4 upgraded() {
      List<StageV1> stages =
          IntStream.range(0, labels.size()).mapToObj(i -> StageV1.of(stageOf(kept(i)))).toList();
      return new RankerV4(this, stages, List.of());
    }

    Candidate kept(int index) {
      return labels.get(index).on(ranker.candidates().get(index).candidate().restored());
    }
  }

  record StageV1(boolean followedUp, boolean awaitsFit) {
    static StageV1 of(Stage stage) {
      return new StageV1(stage != Stage.PLAIN, stage == Stage.AWAITS_FIT);
    }

    Stage restored() {
      return awaitsFit ? Stage.AWAITS_FIT : followedUp ? Stage.FOLLOWED_UP : Stage.PLAIN;
    }
  }

  static RankerV4 of(RankerState state) {
    return new RankerV4(
        new RankerV3(
            RankerV2.of(state),
            each(state.candidates(), kept -> CandidateV3.LabelV1.of(kept.candidate())),
            each(state.announced(), CandidateV3::of)),
        each(state.candidates(), kept -> StageV1.of(kept.stage())),
        each(state.sums(), SumV1::of));
  }

  RankerState restored() throws IOException {
    RankerV2 base = ranker.ranker;
    List<KeptCandidate> kept = new ArrayList<>();
    for (int i = 0; i < stages.size(); i++) {
      kept.add(base.candidates().get(i).restored(ranker.kept(i), stages.get(i).restored()));
    }
    return base.restored(
        kept, each(ranker.announced, CandidateV3::restored), each(sums, SumV1::restored));
  }

  /** Before version 4 a kept candidate carries its own follow-up, which tells its stage. */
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
