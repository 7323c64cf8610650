package org.periastron.flink;

import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/**
 * The peaks that one slice of the bank found in one segment. Every slice reports on every segment,
 * even with nothing to say, so that the next operator knows when it has heard from all. It is never
 * part of a checkpoint, and is public only for Flink's serializer.
 *
 * @param progress how far the slice has searched; its count of triggers is not used
 * @param slices how many slices there are
 * @param rewound whether this reports a rewind, to the time in {@code progress}, in place of a
 *     segment
 */
public record SlicePeaks(Progress progress, int slices, List<Trigger> peaks, boolean rewound) {
  static final TypeInformation<SlicePeaks> TYPE =
      Types.POJO(
          SlicePeaks.class,
          Map.of(
              "progress",
              SearchTypes.PROGRESS,
              "slices",
              Types.INT,
              "peaks",
              Types.LIST(SearchTypes.TRIGGER),
              "rewound",
              Types.BOOLEAN));
}
