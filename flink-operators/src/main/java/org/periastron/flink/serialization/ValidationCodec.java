package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.periastron.search.intake.Intake;

/** What input validation remembers of a detector's samples. */
final class ValidationCodec extends Codec<Intake.Validation> {
  private static final long serialVersionUID = 1;

  record ValidationV1(List<Double> levels, long gatedUntil) {
    Intake.Validation restored() {
      return new Intake.Validation(levels, gatedUntil, new float[0], 0);
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  record ValidationV2(List<Double> levels, long gatedUntil, float[] tail, int raisedSeconds) {
    Intake.Validation restored() {
      return new Intake.Validation(levels, gatedUntil, tail, raisedSeconds);
    }
  }

  ValidationCodec() {
    super("validation", Intake.Validation.class, 2);
  }

  @Override
  public byte[] serialize(Intake.Validation value) throws IOException {
    return write(
        new ValidationV2(value.levels(), value.gatedUntil(), value.tail(), value.raisedSeconds()));
  }

  @Override
  public Intake.Validation deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, ValidationV1.class).restored();
      case 2 -> read(bytes, ValidationV2.class).restored();
      default -> throw unknown(version);
    };
  }
}
