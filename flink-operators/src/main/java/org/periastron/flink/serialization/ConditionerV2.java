package org.periastron.flink.serialization;

import org.periastron.search.conditioning.ConditionerState;

/** The saved form of a conditioner that may be causal. */
record ConditionerV2(ConditionerV1 conditioner, boolean causal, boolean holding) {
  static ConditionerV2 of(ConditionerState state) {
    ConditionerState.Whitening whitener = state.whitener();
    return new ConditionerV2(
        ConditionerV1.of(state),
        state.settings().causal(),
        whitener == null || whitener.gater().holding());
  }

  ConditionerState restored() {
    return conditioner.restored(causal, holding);
  }
}
