package org.periastron.flink;

import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.periastron.search.coincidence.NetworkWatermark;

/**
 * What is broadcast to the slices. It is never part of a checkpoint, and is public only for Flink's
 * serializer.
 *
 * @param strain empty if only the watermark has moved
 */
public record WatermarkedStrain(SequencedStrain strain, NetworkWatermark watermark) {
  static final TypeInformation<WatermarkedStrain> TYPE =
      Types.POJO(
          WatermarkedStrain.class,
          Map.of(
              "strain",
              SequencedStrain.TYPE,
              "watermark",
              Types.POJO(
                  NetworkWatermark.class, Map.of("second", Types.LONG, "ended", Types.BOOLEAN))));
}
