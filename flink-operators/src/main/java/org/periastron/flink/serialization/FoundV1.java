package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.util.List;
import org.periastron.search.Cut;
import org.periastron.search.coincidence.Found;

/** A {@link Found} on its way from a slice to the ranking. It is never part of a checkpoint. */
record FoundV1(
    long cut, List<CoincidenceV2> coincidences, List<SumV1> sums, List<OutlierV1> outliers) {
  static FoundV1 of(Found found) {
    return new FoundV1(
        found.cut().nanoseconds(),
        each(found.coincidences(), CoincidenceV2::of),
        each(found.sums(), SumV1::of),
        each(found.outliers(), OutlierV1::of));
  }

  Found restored() {
    return new Found(
        new Cut(cut),
        each(coincidences, CoincidenceV2::restored),
        each(sums, SumV1::restored),
        each(outliers, OutlierV1::restored));
  }
}
