package org.periastron.flink.serialization;

import java.io.IOException;
import org.periastron.search.coincidence.Coincidence;

/** A coincidence, on its way from a slice to the ranking. */
final class CoincidenceCodec extends Codec<Coincidence> {
  private static final long serialVersionUID = 1;

  CoincidenceCodec() {
    super("coincidence", Coincidence.class, 1);
  }

  @Override
  public byte[] serialize(Coincidence value) throws IOException {
    return write(CoincidenceV1.of(value));
  }

  @Override
  public Coincidence deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, CoincidenceV1.class).restored();
      default -> throw unknown(version);
    };
  }
}
