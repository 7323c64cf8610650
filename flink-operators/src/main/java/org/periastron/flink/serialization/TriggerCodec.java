package org.periastron.flink.serialization;

import java.io.IOException;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.trigger.Trigger;

/** A trigger. Version 1 is its Kafka message. */
final class TriggerCodec extends Codec<Trigger> {
  private static final long serialVersionUID = 1;

  TriggerCodec() {
    super("trigger", Trigger.class, 2);
  }

  @Override
  public byte[] serialize(Trigger value) throws IOException {
    return write(TriggerV1.of(value));
  }

  @Override
  public Trigger deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> ResultMessages.trigger(text(bytes));
      case 2 -> read(bytes, TriggerV1.class).restored();
      default -> throw unknown(version);
    };
  }
}
