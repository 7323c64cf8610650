package org.periastron.flink.serialization;

import java.io.IOException;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.trigger.Progress;

/** A detector's progress. Version 1 is its Kafka message. */
final class ProgressCodec extends Codec<Progress> {
  private static final long serialVersionUID = 1;

  record ProgressV2(String detector, TimeV1 searchedUntil, long triggers, boolean ended) {
    Progress restored() {
      return new Progress(detector, searchedUntil.restored(), triggers, ended);
    }
  }

  ProgressCodec() {
    super("progress", Progress.class, 2);
  }

  @Override
  public byte[] serialize(Progress value) throws IOException {
    return write(
        new ProgressV2(
            value.detector(), TimeV1.of(value.searchedUntil()), value.triggers(), value.ended()));
  }

  @Override
  public Progress deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> ResultMessages.progress(text(bytes));
      case 2 -> read(bytes, ProgressV2.class).restored();
      default -> throw unknown(version);
    };
  }
}
