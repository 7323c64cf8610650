package org.periastron.flink;

import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;

/**
 * The output of an {@code Intake}: a segment, or else a rewind. It is never part of a checkpoint,
 * and is public only for Flink's serializer.
 */
public record SequencedStrain(@Nullable StrainSegment segment, @Nullable Rewind rewind) {
  static final SequencedStrain NOTHING = new SequencedStrain(null, null);

  static final TypeInformation<Rewind> REWIND =
      Types.POJO(Rewind.class, Map.of("detector", Types.STRING, "second", Types.LONG));

  static final TypeInformation<SequencedStrain> TYPE =
      Types.POJO(SequencedStrain.class, Map.of("segment", SearchTypes.STRAIN, "rewind", REWIND));
}
