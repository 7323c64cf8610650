package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.trigger.FollowUp;

/** The saved form of a candidate's triggers, rank and follow-up. */
@SuppressWarnings("ArrayRecordComponent")
record CandidateV1(
    List<TriggerV1> triggers,
    double rankingStatistic,
    @Nullable Double farHertz,
    boolean farIsUpperLimit,
    int revision,
    FollowUpV1 followUp) {
  record FollowUpV1(List<DetectorV1> detectors, List<TrackV1> tracks) {}

  record DetectorV1(
      String name,
      TimeV1 snrStart,
      float[] snrReal,
      float[] snrImaginary,
      float[] spectrum,
      TimeV1 strainStart,
      float[] strain) {
    static DetectorV1 of(FollowUp.Detector one) {
      return new DetectorV1(
          one.name(),
          TimeV1.of(one.snrStart()),
          one.snrReal(),
          one.snrImaginary(),
          one.spectrum(),
          TimeV1.of(one.strainStart()),
          one.strain());
    }

    FollowUp.Detector restored() {
      return new FollowUp.Detector(
          name,
          snrStart.restored(),
          snrReal,
          snrImaginary,
          spectrum,
          strainStart.restored(),
          strain);
    }
  }

  record TrackV1(int j, float[] seconds, float[] hertz) {}

  static CandidateV1 of(Candidate candidate) {
    return new CandidateV1(
        each(candidate.triggers(), TriggerV1::of),
        candidate.rankingStatistic(),
        candidate.farHertz(),
        candidate.farIsUpperLimit(),
        candidate.revision(),
        new FollowUpV1(
            each(candidate.followUp().detectors(), DetectorV1::of),
            each(
                candidate.followUp().tracks(),
                track -> new TrackV1(track.j(), track.seconds(), track.hertz()))));
  }

  Candidate restored(@Nullable Origin origin) {
    return new Candidate(
        each(triggers, TriggerV1::restored),
        rankingStatistic,
        farHertz,
        farIsUpperLimit,
        revision,
        new FollowUp(
            each(followUp.detectors, DetectorV1::restored),
            each(
                followUp.tracks, track -> new FollowUp.Track(track.j, track.seconds, track.hertz))),
        origin);
  }
}
