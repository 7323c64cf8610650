package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.util.List;
import org.periastron.formats.lldd.Chunk;
import org.periastron.formats.lldd.FrameFeed;

/** The saved form of a detector's frame feed: its unfinished frame file, and its conditioner. */
@SuppressWarnings("ArrayRecordComponent")
record FeedV3(
    String detector,
    List<ChunkV1> unfinished,
    List<String> closed,
    byte[] doubted,
    ConditionerV3 conditioner) {
  record ChunkV1(
      long file, int number, int count, long gpsSecond, int fileBytes, int offset, byte[] bytes) {
    static ChunkV1 of(Chunk chunk) {
      return new ChunkV1(
          chunk.file(),
          chunk.number(),
          chunk.count(),
          chunk.gpsSecond(),
          chunk.fileBytes(),
          chunk.offset(),
          chunk.bytes());
    }

    Chunk restored() {
      return new Chunk(file, number, count, gpsSecond, fileBytes, offset, bytes);
    }
  }

  /** This version has only zero-phase whitening, whose gater holds back every second. */
  record FeedV1(
      String detector,
      List<ChunkV1> unfinished,
      List<String> closed,
      byte[] doubted,
      ConditionerV2.ConditionerV1 conditioner) {
    FrameFeed.State restored() {
      ConditionerV2 zeroPhase =
          new ConditionerV2(conditioner, /* causal= */ false, /* holding= */ true);
      return new FeedV2(detector, unfinished, closed, doubted, zeroPhase).restored();
    }
  }

  record FeedV2(
      String detector,
      List<ChunkV1> unfinished,
      List<String> closed,
      byte[] doubted,
      ConditionerV2 conditioner) {
    FrameFeed.State restored() {
      return new FeedV3(detector, unfinished, closed, doubted, ConditionerV3.upgraded(conditioner))
          .restored();
    }
  }

  static FeedV3 of(FrameFeed.State state) {
    return new FeedV3(
        state.detector(),
        each(state.unfinished(), ChunkV1::of),
        state.closed(),
        state.doubted(),
        ConditionerV3.of(state.conditioner()));
  }

  FrameFeed.State restored() {
    return new FrameFeed.State(
        detector, each(unfinished, ChunkV1::restored), closed, doubted, conditioner.restored());
  }
}
