package org.periastron.flink;

import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.periastron.flink.serialization.Codecs;
import org.periastron.search.coincidence.CoincidenceFinder;

/**
 * The coincidences that one slice of the bank found in one step. Like {@link SlicePeaks}, it comes
 * from every slice even if it is empty.
 *
 * @param step what the slice was given. Only slice 0 passes the segment on, so that the ranking
 *     gets it once, and in order with its other input.
 * @param found with the whole templates, and then with each cut
 */
public record SliceCoincidences(
    int slice, int slices, WatermarkedStrain step, List<CoincidenceFinder.Found> found) {
  static final TypeInformation<SliceCoincidences> TYPE =
      Types.POJO(
          SliceCoincidences.class,
          Map.of(
              "slice",
              Types.INT,
              "slices",
              Types.INT,
              "step",
              WatermarkedStrain.TYPE,
              "found",
              Types.LIST(Codecs.FOUND.typeInformation())));
}
