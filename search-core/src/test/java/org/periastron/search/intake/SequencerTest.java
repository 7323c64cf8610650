package org.periastron.search.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.periastron.search.Whitened;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;

class SequencerTest {
  @Test
  void segmentsOfAnyLengthBecomeWholeSecondsEvenAcrossRestores() {
    float[] samples = Whitened.noise(12, 1);
    Random random = new Random(1);
    List<StrainSegment> out = new ArrayList<>();
    StrainSegment state = Sequencer.startingWith(slice(samples, 0, 1)).unfinished();
    for (int from = 0; from < samples.length; ) {
      int to = Math.min(samples.length, from + 1 + random.nextInt(5000));
      Sequencer sequencer = Sequencer.resuming(state);
      sequencer.accept(slice(samples, Math.max(0, from - random.nextInt(100)), to), out::add);
      state = sequencer.unfinished();
      from = to;
    }

    assertThat(out)
        .extracting(StrainSegment::samples)
        .containsExactlyElementsOf(
            Whitened.segments("H1", samples).stream().map(StrainSegment::samples).toList());
  }

  @Test
  void skippedTimeIsAGapRepeatsAreDroppedAndTheEndCompletesItsSecond() {
    float[] samples = Whitened.noise(10, 2);
    List<StrainSegment> out = new ArrayList<>();
    StrainSegment first = slice(samples, 100, SAMPLE_RATE);
    Sequencer sequencer = Sequencer.startingWith(first);

    assertThat(sequencer.accept(first, out::add)).isTrue();
    assertThat(sequencer.accept(first, out::add)).isFalse();
    sequencer.accept(slice(samples, 8 * SAMPLE_RATE, 8 * SAMPLE_RATE + 500), out::add);
    sequencer.accept(StrainSegment.end("H1", 8 * SAMPLE_RATE + 500), out::add);

    assertThat(out)
        .extracting(
            segment ->
                segment.kind()
                    + " "
                    + segment.start() / SAMPLE_RATE
                    + "-"
                    + segment.stop() / SAMPLE_RATE)
        .containsExactly("DATA 0-1", "GAP 1-8", "DATA 8-9", "END 9-10");
    assertThat(out.get(0).invalid()).containsExactly(new Span(0, 100));
    assertThat(out.get(2).invalid()).containsExactly(new Span(500, SAMPLE_RATE));
  }

  private static StrainSegment slice(float[] samples, int from, int to) {
    return StrainSegment.data(
        "H1", from, Arrays.copyOfRange(samples, from, to), List.of(), List.of(), null);
  }
}
