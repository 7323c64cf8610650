package org.periastron.flink;

import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.strain.StrainSegment;

/**
 * What is broadcast to the slices. It is never part of a checkpoint, and is public only for Flink's
 * serializer.
 *
 * @param segment null if only the watermark has moved
 */
public record WatermarkedStrain(@Nullable StrainSegment segment, NetworkWatermark watermark) {
  static final TypeInformation<WatermarkedStrain> TYPE =
      Types.POJO(
          WatermarkedStrain.class,
          Map.of(
              "segment",
              SearchTypes.STRAIN,
              "watermark",
              Types.POJO(
                  NetworkWatermark.class,
                  Map.of("second", Types.LONG, "ended", Types.BOOLEAN, "rewound", Types.BOOLEAN))));
}
