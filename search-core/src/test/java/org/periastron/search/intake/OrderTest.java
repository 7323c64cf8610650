package org.periastron.search.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.search.Whitened;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;

class OrderTest {
  /**
   * A number is a second of data, and one after E is an end. Runs of data that come out are
   * FROM-TO.
   */
  @ParameterizedTest
  @CsvSource({
    "repeated,          0 1 1 2 3 4 5 2 6 E7,                0-7,           2",
    "out of order,      1 0 2 3 4 5 8 7 6 9 E10,             0-10,          0",
    "late,              0 1 2 3 4 6 7 8 9 10 5 11 E12,       0-5 6-12,      1",
    "missing,           0 1 2 3 4 7 8 E9,                    0-5 7-9,       0",
    "in the future,     0 1 2 3 4 90000 5 90001 6 E7,        0-7,           2",
    "the first is,      90000 0 1 2 3 4 5 E6,                0-6,           1",
    "a jump of days,    0 1 2 3 4 500000 500001 500002 500003 500004, 0-5 500000-500005, 0",
    "a hole and a jump, 0 1 2 3 4 6 900 901 902 903 904,     0-5 6-7 900-905, 0",
    "and back again,    0 1 2 3 4 900 901 902 903 904 10 11 12 13 14 15, 0-5 10-16 900-905, 0",
    "a few stragglers,  0 1 2 3 4 900 901 902 903 904 10 11 905 12 13 14 906, 0-5 900-907, 5",
    "an old repeat,     0 1 2 3 4 900 901 902 903 904 0 1 2 3 4 905, 0-5 900-906, 5",
    "a false end,       0 1 2 3 4 E90000 5 6 7,              0-5 6-8,       1"
  })
  void segmentsComeOutInOrderAndWhatCannotIsCounted(
      String fault, String in, String out, int dropped) {
    Taken taken = new Taken(Arrays.stream(in.split(" ")).map(OrderTest::segment).toList());

    assertThat(runs(taken.seconds)).as(fault).isEqualTo(out);
    assertThat(taken.dropped).hasSize(dropped);
  }

  @Test
  void anyInputComesOutUnbrokenWithLittleHeldBack() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      List<StrainSegment> in =
          IntStream.range(0, 60)
              .mapToObj(
                  i ->
                      (random.nextInt(30) == 0 ? "E" : "")
                          + (random.nextInt(15) == 0
                              ? random.nextInt(1_000_000)
                              : i + random.nextInt(6)))
              .map(OrderTest::segment)
              .toList();

      Taken taken = new Taken(in);

      for (int i = 1; i < taken.seconds.size(); i++) {
        assertThat(taken.seconds.get(i).start()).isEqualTo(taken.seconds.get(i - 1).stop());
      }
      assertThat(
              taken.dropped.size()
                  + taken.seconds.stream()
                      .filter(second -> second.kind() != StrainSegment.Kind.GAP)
                      .count())
          .isBetween(56L, 60L);
    }
  }

  @Test
  void aLongSegmentThatOverlapsIsNoReturn() {
    Taken taken =
        new Taken(
            IntStream.of(70, 1, 100)
                .mapToObj(
                    seconds ->
                        StrainSegment.data(
                            "H1",
                            seconds == 1 ? 70 * SAMPLE_RATE : 0,
                            Whitened.noise(seconds, 1),
                            List.of(),
                            List.of(),
                            null))
                .toList());

    assertThat(taken.seconds).hasSize(100);
  }

  private static StrainSegment segment(String word) {
    long start = Long.parseLong(word.replace("E", "")) * SAMPLE_RATE;
    return word.startsWith("E")
        ? StrainSegment.end("H1", start)
        : StrainSegment.data("H1", start, Whitened.noise(1, start), List.of(), List.of(), null);
  }

  private static String runs(List<StrainSegment> seconds) {
    BitSet data = new BitSet();
    seconds.stream()
        .filter(second -> second.kind() == StrainSegment.Kind.DATA)
        .forEach(second -> data.set((int) (second.start() / SAMPLE_RATE)));
    return Span.of(data).stream()
        .map(span -> span.from() + "-" + span.to())
        .collect(Collectors.joining(" "));
  }
}
