package org.periastron.search.strain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.periastron.contract.Supported;

/** The samples of a segment from offset {@code from} up to, but not including, {@code to}. */
@Supported
public record Span(int from, int to) {
  public Span {
    if (from < 0 || to < from) {
      throw new IllegalArgumentException(
          "a span runs from sample %s to %s; it must run forwards from 0 or later"
              .formatted(from, to));
    }
  }

  /** The runs of set bits. */
  public static List<Span> of(BitSet bits) {
    List<Span> spans = new ArrayList<>();
    int from = bits.nextSetBit(0);
    while (from >= 0) {
      int to = bits.nextClearBit(from);
      spans.add(new Span(from, to));
      from = bits.nextSetBit(to);
    }
    return spans;
  }

  public static BitSet bits(List<Span> spans) {
    BitSet bits = new BitSet();
    spans.forEach(span -> bits.set(span.from, span.to));
    return bits;
  }
}
