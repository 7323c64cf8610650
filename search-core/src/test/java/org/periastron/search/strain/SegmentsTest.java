package org.periastron.search.strain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SegmentsTest {
  private final Random random = new Random(1);

  /** The expected values are those of sets of whole seconds. */
  @Test
  void itsOperationsAreThoseOfSets() {
    for (int trial = 0; trial < 300; trial++) {
      BitSet first = new BitSet();
      BitSet second = new BitSet();
      Segments a = drawn(first);
      Segments b = drawn(second);

      assertThat(seconds(a.or(b))).isEqualTo(with(first, second, BitSet::or));
      assertThat(seconds(a.and(b))).isEqualTo(with(first, second, BitSet::and));
      assertThat(seconds(a.without(b))).isEqualTo(with(first, second, BitSet::andNot));
      assertThat(Math.round(a.without(b).seconds()))
          .isEqualTo(with(first, second, BitSet::andNot).cardinality());
      assertThat(a.or(b).stream()).hasSameSizeAs(Span.of(with(first, second, BitSet::or)));
    }
  }

  private Segments drawn(BitSet seconds) {
    List<Interval> intervals = new ArrayList<>();
    for (int left = random.nextInt(6); left > 0; left--) {
      int from = random.nextInt(30);
      int to = from + random.nextInt(8);
      seconds.set(from, to);
      intervals.add(Interval.ofSeconds(from, to));
    }
    return Segments.of(intervals.stream());
  }

  private static BitSet seconds(Segments segments) {
    BitSet seconds = new BitSet();
    IntStream.range(0, 40)
        .filter(second -> segments.contains(GpsTime.of(second, 0)))
        .forEach(seconds::set);
    return seconds;
  }

  private static BitSet with(BitSet first, BitSet second, BiConsumer<BitSet, BitSet> operation) {
    BitSet result = (BitSet) first.clone();
    operation.accept(result, second);
    return result;
  }
}
