package org.periastron.flink.serialization;

import java.util.List;
import java.util.Map;
import org.periastron.search.coincidence.WatermarkTracker;

/** The saved form of a {@link WatermarkTracker}: how far each declared detector has come. */
record TrackerV1(
    long second,
    Map<String, Long> reached,
    List<String> ended,
    List<String> late,
    Map<String, List<Long>> waiting) {
  static TrackerV1 of(WatermarkTracker.State state) {
    return new TrackerV1(
        state.second(), state.reached(), state.ended(), state.late(), state.waiting());
  }

  WatermarkTracker.State restored() {
    return new WatermarkTracker.State(second, reached, ended, late, waiting);
  }
}
