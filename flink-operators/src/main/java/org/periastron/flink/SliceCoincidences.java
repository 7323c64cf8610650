package org.periastron.flink;

import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.periastron.flink.serialization.Codecs;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.coincidence.Found;
import org.periastron.search.strain.StrainSegment;

/**
 * The coincidences that one slice of the bank found in one step. Like {@link SlicePeaks}, it comes
 * from every slice even if it is empty.
 *
 * @param step what the slice was given. Only slice 0 passes the strain on, so that the later
 *     operators get it once, and in order with their other input.
 * @param restored the strain that was saved, in slice 0's first report after a restore
 */
public record SliceCoincidences(
    int slice,
    int slices,
    WatermarkedStrain step,
    List<StrainSegment> restored,
    List<Found> found) {
  static final TypeInformation<SliceCoincidences> TYPE =
      Types.POJO(
          SliceCoincidences.class,
          Map.of(
              "slice", Types.INT,
              "slices", Types.INT,
              "step", WatermarkedStrain.TYPE,
              "restored", Types.LIST(SearchTypes.STRAIN),
              "found", Types.LIST(Codecs.FOUND)));
}
