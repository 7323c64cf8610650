package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.periastron.search.intake.Intake;

/** What input validation remembers of a detector's samples. */
final class ValidationCodec extends Codec<Intake.Validation> {
  private static final long serialVersionUID = 1;

  record ValidationV1(List<Double> levels, long gatedUntil) {
    Intake.Validation restored() {
      return new Intake.Validation(levels, gatedUntil);
    }
  }

  ValidationCodec() {
    super("validation", Intake.Validation.class, 1);
  }

  @Override
  public byte[] serialize(Intake.Validation value) throws IOException {
    return write(new ValidationV1(value.levels(), value.gatedUntil()));
  }

  @Override
  public Intake.Validation deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, ValidationV1.class).restored();
      default -> throw unknown(version);
    };
  }
}
