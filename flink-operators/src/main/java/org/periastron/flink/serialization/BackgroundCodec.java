package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.search.significance.BackgroundCurve;

/** The curve of the background. Version 1 is its Kafka message. */
final class BackgroundCodec extends Codec<BackgroundCurve> {
  private static final long serialVersionUID = 1;

  record CurveV2(
      TimeV1 rankedUntil,
      double foregroundSeconds,
      double backgroundSeconds,
      List<PointV2> points,
      long candidateMessages,
      boolean ended) {
    BackgroundCurve restored(long singleMessages, long warningMessages) {
      return new BackgroundCurve(
          rankedUntil.restored(),
          foregroundSeconds,
          backgroundSeconds,
          each(points, point -> new BackgroundCurve.Point(point.statistic, point.count)),
          candidateMessages,
          ended,
          singleMessages,
          warningMessages);
    }
  }

  record CurveV3(CurveV2 curve, long singleMessages) {
    BackgroundCurve restored(long warningMessages) {
      return curve.restored(singleMessages, warningMessages);
    }
  }

  record CurveV4(CurveV3 curve, long warningMessages) {
    BackgroundCurve restored() {
      return curve.restored(warningMessages);
    }
  }

  record PointV2(double statistic, long count) {}

  BackgroundCodec() {
    super("background", BackgroundCurve.class, 4);
  }

  @Override
  public byte[] serialize(BackgroundCurve value) throws IOException {
    return write(
        new CurveV4(
            new CurveV3(
                new CurveV2(
                    TimeV1.of(value.rankedUntil()),
                    value.foregroundSeconds(),
                    value.backgroundSeconds(),
                    each(value.points(), point -> new PointV2(point.statistic(), point.count())),
                    value.candidateMessages(),
                    value.ended()),
                value.singleMessages()),
            value.warningMessages()));
  }

  @Override
  public BackgroundCurve deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> CandidateMessages.background(text(bytes));
      case 4 -> read(bytes, CurveV4.class).restored();
      default -> throw unknown(version);
    };
  }
}
