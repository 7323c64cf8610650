package org.periastron.flink.serialization;

import java.util.List;
import org.periastron.search.strain.Span;

/** The saved form of a run of samples. */
record SpanV1(int from, int to) {
  static List<SpanV1> of(List<Span> spans) {
    return Codec.each(spans, span -> new SpanV1(span.from(), span.to()));
  }

  static List<Span> restored(List<SpanV1> spans) {
    return Codec.each(spans, span -> new Span(span.from, span.to));
  }
}
