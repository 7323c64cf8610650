package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.util.List;
import org.periastron.search.significance.BackgroundCurve;

/** The saved form of a {@link BackgroundCurve}. */
record CurveV4(CurveV3 curve, long warningMessages) {
  record CurveV3(CurveV2 curve, long singleMessages) {}

  record CurveV2(
      TimeV1 rankedUntil,
      double foregroundSeconds,
      double backgroundSeconds,
      List<PointV2> points,
      long candidateMessages,
      boolean ended) {}

  record PointV2(double statistic, long count) {}

  static CurveV4 of(BackgroundCurve value) {
    CurveV2 measured =
        new CurveV2(
            TimeV1.of(value.rankedUntil()),
            value.foregroundSeconds(),
            value.backgroundSeconds(),
            each(value.points(), point -> new PointV2(point.statistic(), point.count())),
            value.candidateMessages(),
            value.ended());
    return new CurveV4(new CurveV3(measured, value.singleMessages()), value.warningMessages());
  }

  BackgroundCurve restored() {
    CurveV2 measured = curve.curve;
    return new BackgroundCurve(
        measured.rankedUntil.restored(),
        measured.foregroundSeconds,
        measured.backgroundSeconds,
        each(measured.points, point -> new BackgroundCurve.Point(point.statistic, point.count)),
        measured.candidateMessages,
        measured.ended,
        curve.singleMessages,
        warningMessages);
  }
}
