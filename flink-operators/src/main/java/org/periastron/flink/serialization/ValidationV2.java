package org.periastron.flink.serialization;

import java.util.List;
import org.periastron.search.intake.Intake;

/** The saved form of what input validation remembers of a detector's samples. */
@SuppressWarnings("ArrayRecordComponent")
record ValidationV2(List<Double> levels, long gatedUntil, float[] tail, int raisedSeconds) {
  record ValidationV1(List<Double> levels, long gatedUntil) {
    Intake.Validation restored() {
      return new Intake.Validation(levels, gatedUntil, new float[0], 0);
    }
  }

  static ValidationV2 of(Intake.Validation state) {
    return new ValidationV2(
        state.levels(), state.gatedUntil(), state.tail(), state.raisedSeconds());
  }

  Intake.Validation restored() {
    return new Intake.Validation(levels, gatedUntil, tail, raisedSeconds);
  }
}
