package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.periastron.search.coincidence.WatermarkTracker;

/** How far each declared detector has come. */
final class WatermarkCodec extends Codec<WatermarkTracker.State> {
  private static final long serialVersionUID = 1;

  record TrackerV1(
      long second,
      Map<String, Long> reached,
      List<String> ended,
      List<String> late,
      Map<String, List<Long>> waiting) {
    WatermarkTracker.State restored() {
      return new WatermarkTracker.State(second, reached, ended, late, waiting);
    }
  }

  WatermarkCodec() {
    super("watermark", WatermarkTracker.State.class, 1);
  }

  @Override
  public byte[] serialize(WatermarkTracker.State value) throws IOException {
    return write(
        new TrackerV1(
            value.second(), value.reached(), value.ended(), value.late(), value.waiting()));
  }

  @Override
  public WatermarkTracker.State deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, TrackerV1.class).restored();
      default -> throw unknown(version);
    };
  }
}
