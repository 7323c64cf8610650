package org.periastron.flink.serialization;

import org.periastron.search.trigger.Progress;

/** The saved form of a detector's {@link Progress}. */
record ProgressV2(String detector, TimeV1 searchedUntil, long triggers, boolean ended) {
  static ProgressV2 of(Progress value) {
    return new ProgressV2(
        value.detector(), TimeV1.of(value.searchedUntil()), value.triggers(), value.ended());
  }

  Progress restored() {
    return new Progress(detector, searchedUntil.restored(), triggers, ended);
  }
}
