package org.periastron.flink.serialization;

import java.util.List;
import org.periastron.search.conditioning.ConditionerState;

/** The saved form of a conditioner. */
record ConditionerV3(
    ConditionerV2 conditioner, double usualLevel, double bestLevel, int quiet, List<Long> flagged) {
  static ConditionerV3 of(ConditionerState state) {
    ConditionerState.Levels levels = state.levels();
    return new ConditionerV3(
        ConditionerV2.of(state), levels.usual(), levels.best(), levels.quiet(), state.flagged());
  }

  /** Version 2 knows of no level and no flag. */
  static ConditionerV3 upgraded(ConditionerV2 earlier) {
    return new ConditionerV3(earlier, 0, 0, 0, List.of());
  }

  ConditionerState restored() {
    return conditioner.restored(new ConditionerState.Levels(usualLevel, bestLevel, quiet), flagged);
  }
}
