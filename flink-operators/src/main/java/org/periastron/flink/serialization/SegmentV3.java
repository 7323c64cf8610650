package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;

/** The saved form of a segment of whitened strain. {@code phases} are those of its spectrum. */
@SuppressWarnings("ArrayRecordComponent")
record SegmentV3(SegmentV2 segment, float[] phases) {
  record SegmentV2(
      String detector,
      String kind,
      long start,
      long length,
      float[] samples,
      List<SpanV1> invalid,
      List<SpanV1> gated,
      @Nullable SpectrumV2 spectrum) {
    static SegmentV2 of(StrainSegment segment) {
      String kind =
          switch (segment.kind()) {
            case DATA -> "data";
            case GAP -> "gap";
            case END -> "end";
          };
      return new SegmentV2(
          segment.detector(),
          kind,
          segment.start(),
          segment.length(),
          segment.samples(),
          SpanV1.of(segment.invalid()),
          SpanV1.of(segment.gatedAndFlag()),
          segment.spectrum().map(asd -> new SpectrumV2(asd.spacing(), asd.values())).orElse(null));
    }

    StrainSegment restored(float[] phases) throws IOException {
      return switch (kind) {
        case "data" ->
            StrainSegment.data(
                detector,
                start,
                samples,
                SpanV1.restored(invalid),
                SpanV1.restored(gated),
                spectrum == null
                    ? null
                    : new AmplitudeSpectrum(spectrum.spacing, spectrum.values, phases));
        case "gap" -> StrainSegment.gap(detector, start, length);
        case "end" -> StrainSegment.end(detector, start);
        default -> throw new IOException("a saved segment is of the unknown kind " + kind);
      };
    }
  }

  record SpectrumV2(double spacing, float[] values) {}

  static SegmentV3 of(StrainSegment segment) {
    float[] phases = segment.spectrum().map(AmplitudeSpectrum::phases).orElse(new float[0]);
    return new SegmentV3(SegmentV2.of(segment), phases);
  }

  StrainSegment restored() throws IOException {
    return segment.restored(phases);
  }
}
