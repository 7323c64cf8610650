package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.filter.SideLobes;
import org.periastron.search.pipeline.SliceSearch;

/** A slice's recent peaks. Version 2 adds the rule for side lobes. */
@SuppressWarnings("ArrayRecordComponent")
final class PeaksCodec extends Codec<SliceSearch.State> {
  private static final long serialVersionUID = 1;

  record PeaksV1(
      TimeV1 compared,
      List<TriggerV1> fresh,
      int[] templates,
      byte[] detectors,
      long[] times,
      float[] scores) {
    static PeaksV1 of(CoincidenceFinder.State state) {
      return new PeaksV1(
          TimeV1.of(state.compared()),
          each(state.fresh(), TriggerV1::of),
          state.templates(),
          state.detectors(),
          state.times(),
          state.statistics());
    }

    CoincidenceFinder.State restored() {
      return new CoincidenceFinder.State(
          compared.restored(),
          each(fresh, TriggerV1::restored),
          templates,
          detectors,
          times,
          scores);
    }
  }

  record SliceV2(PeaksV1 peaks, boolean acrossStrides) {
    SliceSearch.State restored() {
      return new SliceSearch.State(
          peaks.restored(), acrossStrides ? SideLobes.ACROSS_STRIDES : SideLobes.WITHIN_A_STRIDE);
    }
  }

  PeaksCodec() {
    super("peaks", SliceSearch.State.class, 2);
  }

  @Override
  public byte[] serialize(SliceSearch.State value) throws IOException {
    return write(
        new SliceV2(PeaksV1.of(value.peaks()), value.sideLobes() == SideLobes.ACROSS_STRIDES));
  }

  @Override
  public SliceSearch.State deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> new SliceV2(read(bytes, PeaksV1.class), false).restored();
      case 2 -> read(bytes, SliceV2.class).restored();
      default -> throw unknown(version);
    };
  }
}
