package org.periastron.flink.serialization;

import org.jspecify.annotations.Nullable;
import org.periastron.search.significance.Candidate;

/** The saved form of a candidate, with the id that it was announced under. */
record CandidateV3(CandidateV2 candidate, LabelV1 label) {
  record LabelV1(String id, double secondsBeforeMerger, @Nullable String firstWarning) {
    static LabelV1 of(Candidate candidate) {
      return new LabelV1(candidate.id(), candidate.secondsBeforeMerger(), candidate.firstWarning());
    }

    Candidate on(Candidate plain) {
      return new Candidate(
          plain.triggers(),
          plain.rankingStatistic(),
          plain.farHertz(),
          plain.farIsUpperLimit(),
          plain.revision(),
          plain.followUp(),
          plain.origin(),
          id,
          secondsBeforeMerger,
          firstWarning);
    }
  }

  static CandidateV3 of(Candidate candidate) {
    return new CandidateV3(CandidateV2.of(candidate), LabelV1.of(candidate));
  }

  Candidate restored() {
    return label.on(candidate.restored());
  }
}
