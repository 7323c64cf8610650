package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.periastron.formats.lldd.Chunk;
import org.periastron.formats.lldd.FrameFeed;

/** A detector's unfinished frame file, and its conditioner. */
@SuppressWarnings("ArrayRecordComponent")
final class FramesCodec extends Codec<FrameFeed.State> {
  private static final long serialVersionUID = 1;

  record FeedV1(
      String detector,
      List<ChunkV1> unfinished,
      List<String> closed,
      byte[] doubted,
      ConditionerV1 conditioner) {
    FrameFeed.State restored() {
      return new FrameFeed.State(
          detector, each(unfinished, ChunkV1::restored), closed, doubted, conditioner.restored());
    }
  }

  record FeedV2(
      String detector,
      List<ChunkV1> unfinished,
      List<String> closed,
      byte[] doubted,
      ConditionerV2 conditioner) {
    static FeedV2 of(FrameFeed.State state) {
      return new FeedV2(
          state.detector(),
          each(state.unfinished(), ChunkV1::of),
          state.closed(),
          state.doubted(),
          ConditionerV2.of(state.conditioner()));
    }

    FrameFeed.State restored() {
      return new FrameFeed.State(
          detector, each(unfinished, ChunkV1::restored), closed, doubted, conditioner.restored());
    }
  }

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

  FramesCodec() {
    super("frames", FrameFeed.State.class, 2);
  }

  @Override
  public byte[] serialize(FrameFeed.State value) throws IOException {
    return write(FeedV2.of(value));
  }

  @Override
  public FrameFeed.State deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, FeedV1.class).restored();
      case 2 -> read(bytes, FeedV2.class).restored();
      default -> throw unknown(version);
    };
  }
}
