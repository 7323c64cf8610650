package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.periastron.search.Cut;
import org.periastron.search.coincidence.Found;

/**
 * What a slice has found in one step, on its way to the ranking. It is never part of a checkpoint.
 */
final class FoundCodec extends Codec<Found> {
  private static final long serialVersionUID = 1;

  record FoundV1(
      long cut, List<CoincidenceV2> coincidences, List<SumV1> sums, List<OutlierV1> outliers) {}

  FoundCodec() {
    super("found", Found.class, 1);
  }

  @Override
  public byte[] serialize(Found value) throws IOException {
    return write(
        new FoundV1(
            value.cut().nanoseconds(),
            each(value.coincidences(), CoincidenceV2::of),
            each(value.sums(), SumV1::of),
            each(value.outliers(), OutlierV1::of)));
  }

  @Override
  public Found deserialize(int version, byte[] bytes) throws IOException {
    FoundV1 found = read(bytes, FoundV1.class);
    return new Found(
        new Cut(found.cut),
        each(found.coincidences, CoincidenceV2::restored),
        each(found.sums, SumV1::restored),
        each(found.outliers, OutlierV1::restored));
  }
}
