package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.candidate.Revision;
import org.periastron.search.followup.Measuring;
import org.periastron.search.strain.StrainSegment;

/**
 * The saved form of a candidate that is being measured, with the revisions that wait for its best
 * fit.
 */
record MeasuringV1(
    CandidateV3 candidate,
    List<SegmentV3> strain,
    CandidateV2.@Nullable FitV1 fit,
    List<RevisionV1> held) {
  record RevisionV1(CandidateV3 candidate, String task, long second) {}

  static MeasuringV1 of(Measuring job) {
    return new MeasuringV1(
        CandidateV3.of(job.candidate()),
        each(job.strain(), SegmentV3::of),
        job.fit() == null ? null : CandidateV2.FitV1.of(job.fit()),
        each(
            job.held(),
            revision ->
                new RevisionV1(
                    CandidateV3.of(revision.candidate()),
                    name(revision.task()),
                    revision.second())));
  }

  Measuring restored() throws IOException {
    List<StrainSegment> segments = new ArrayList<>();
    for (SegmentV3 segment : strain) {
      segments.add(segment.restored());
    }
    List<Revision> revisions = new ArrayList<>();
    for (RevisionV1 saved : held) {
      revisions.add(
          new Revision(
              saved.candidate.restored(),
              Codec.named(saved.task, Revision.Task.values(), MeasuringV1::name),
              saved.second));
    }
    return new Measuring(
        candidate.restored(), segments, fit == null ? null : fit.restored(), revisions);
  }

  private static String name(Revision.Task task) {
    return switch (task) {
      case NONE -> "none";
      case LOOK -> "look";
      case LOOK_AND_START_FIT -> "look-and-start-fit";
      case REPEAT -> "repeat";
      case REPEAT_WITH_FIT -> "repeat-with-fit";
      case FORGET -> "forget";
    };
  }
}
