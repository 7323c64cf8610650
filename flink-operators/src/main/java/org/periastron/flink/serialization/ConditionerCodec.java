package org.periastron.flink.serialization;

import java.io.IOException;
import org.periastron.search.conditioning.ConditionerState;

/** A conditioner by itself. */
final class ConditionerCodec extends Codec<ConditionerState> {
  private static final long serialVersionUID = 1;

  ConditionerCodec() {
    super("conditioner", ConditionerState.class, 1);
  }

  @Override
  public byte[] serialize(ConditionerState value) throws IOException {
    return write(ConditionerV1.of(value));
  }

  @Override
  public ConditionerState deserialize(int version, byte[] bytes) throws IOException {
    if (version != 1) {
      throw unknown(version);
    }
    return read(bytes, ConditionerV1.class).restored();
  }
}
