package org.periastron.flink.serialization;

import org.jspecify.annotations.Nullable;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.trigger.BestFit;

/** The saved form of a candidate, with its origin. */
record CandidateV2(CandidateV1 ranked, @Nullable OriginV1 origin) {
  record OriginV1(
      double bns,
      double nsbh,
      double bbh,
      double terrestrial,
      @Nullable Double eccentricEvidence,
      @Nullable FitV1 bestFit) {
    static OriginV1 of(Origin origin) {
      BestFit fit = origin.bestFit();
      return new OriginV1(
          origin.bns(),
          origin.nsbh(),
          origin.bbh(),
          origin.terrestrial(),
          origin.eccentricEvidence(),
          fit == null ? null : FitV1.of(fit));
    }

    Origin restored() {
      return new Origin(
          bns,
          nsbh,
          bbh,
          terrestrial,
          eccentricEvidence,
          bestFit == null ? null : bestFit.restored());
    }
  }

  record FitV1(
      TriggerV1.BinaryV1 binary,
      double eccentricity,
      double referenceFrequency,
      double networkSnr) {
    static FitV1 of(BestFit fit) {
      return new FitV1(
          TriggerV1.BinaryV1.of(fit.binary()),
          fit.eccentricity(),
          fit.referenceFrequency(),
          fit.networkSnr());
    }

    BestFit restored() {
      return new BestFit(binary.restored(), eccentricity, referenceFrequency, networkSnr);
    }
  }

  static CandidateV2 of(Candidate candidate) {
    Origin origin = candidate.origin();
    return new CandidateV2(CandidateV1.of(candidate), origin == null ? null : OriginV1.of(origin));
  }

  Candidate restored() {
    return ranked.restored(origin == null ? null : origin.restored());
  }
}
