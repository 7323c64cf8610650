package org.periastron.flink.serialization;

import java.io.IOException;
import org.periastron.search.candidate.RankerState;

/** The background, the glitch rates, the live time, and the candidates that are kept. */
final class RankingCodec extends Codec<RankerState> {
  private static final long serialVersionUID = 1;

  RankingCodec() {
    super("ranking", RankerState.class, 4);
  }

  @Override
  public byte[] serialize(RankerState value) throws IOException {
    return write(RankerV4.of(value));
  }

  @Override
  public RankerState deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, RankerV1.class).restored();

      case 3 -> read(bytes, RankerV3.class).restored();
      case 4 -> read(bytes, RankerV4.class).restored();
      default -> throw unknown(version);
    };
  }
}
