package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.periastron.search.coincidence.CoincidenceFinder;

/**
 * What a slice has found in one step, on its way to the ranking. It is never part of a checkpoint.
 */
final class FoundCodec extends Codec<CoincidenceFinder.Found> {
  private static final long serialVersionUID = 1;

  record FoundV1(List<CoincidenceV2> coincidences, List<OutlierV1> outliers) {}

  FoundCodec() {
    super("found", CoincidenceFinder.Found.class, 1);
  }

  @Override
  public byte[] serialize(CoincidenceFinder.Found value) throws IOException {
    return write(
        new FoundV1(
            each(value.coincidences(), CoincidenceV2::of), each(value.outliers(), OutlierV1::of)));
  }

  @Override
  public CoincidenceFinder.Found deserialize(int version, byte[] bytes) throws IOException {
    FoundV1 found = read(bytes, FoundV1.class);
    return new CoincidenceFinder.Found(
        each(found.coincidences, CoincidenceV2::restored),
        each(found.outliers, OutlierV1::restored));
  }
}
