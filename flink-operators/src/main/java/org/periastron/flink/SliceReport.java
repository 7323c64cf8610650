package org.periastron.flink;

import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/**
 * What one slice of the bank found in one segment. Every slice reports on every segment, even with
 * nothing to say, so that the next operator knows when it has heard from all.
 *
 * @param progress how far the slice has searched; its count of triggers is not used
 * @param slices how many slices there are
 */
record SliceReport(Progress progress, int slices, List<Trigger> peaks) {
  /** Reports are never part of a checkpoint, so they travel as a plain tuple. */
  static final TypeInformation<Tuple3<Progress, Integer, List<Trigger>>> TYPE =
      Types.TUPLE(SearchTypes.PROGRESS, Types.INT, Types.LIST(SearchTypes.TRIGGER));

  static SliceReport of(Tuple3<Progress, Integer, List<Trigger>> tuple) {
    return new SliceReport(tuple.f0, tuple.f1, tuple.f2);
  }

  Tuple3<Progress, Integer, List<Trigger>> asTuple() {
    return Tuple3.of(progress, slices, peaks);
  }
}
