package org.periastron.flink.serialization;

import java.io.IOException;
import org.periastron.search.conditioning.ConditionerState;

/** A conditioner by itself. */
final class ConditionerCodec extends Codec<ConditionerState> {
  private static final long serialVersionUID = 1;

  ConditionerCodec() {
    super("conditioner", ConditionerState.class, 2);
  }

  @Override
  public byte[] serialize(ConditionerState value) throws IOException {
    return write(ConditionerV2.of(value));
  }

  @Override
  public ConditionerState deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, ConditionerV1.class).restored();
      case 2 -> read(bytes, ConditionerV2.class).restored();
      default -> throw unknown(version);
    };
  }
}
