package org.periastron.search.intake;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;

/**
 * Turns one detector's segments, as they arrive, into the unbroken run of whole GPS seconds that
 * the filter needs. Time that is skipped becomes a gap, time that has passed is dropped, and
 * samples that are not finite become invalid.
 */
public final class Sequencer {
  private final String detector;
  private long position;
  private float[] samples = new float[SAMPLE_RATE];
  private final BitSet invalid = new BitSet();
  private final BitSet gated = new BitSet();
  private @Nullable AmplitudeSpectrum spectrum;
  private boolean flagged;

  private Sequencer(String detector, long sample) {
    this.detector = detector;
    position = sample - sample % SAMPLE_RATE;
  }

  /** Starts at a detector's first segment, which must still be passed to {@link #accept}. */
  public static Sequencer startingWith(StrainSegment first) {
    return new Sequencer(first.detector(), first.start());
  }

  /** Carries on from an {@link #unfinished} second. */
  public static Sequencer resuming(StrainSegment unfinished) {
    Sequencer sequencer = startingWith(unfinished);
    sequencer.copy(unfinished, second -> {});
    return sequencer;
  }

  /** All of the state: the part of the next second that has arrived, which may be empty. */
  public StrainSegment unfinished() {
    return collected(offset());
  }

  /**
   * Passes on each second that the segment completes; a run of empty seconds goes as one gap.
   *
   * @return false if all of the segment's time had passed already, so that it was dropped
   */
  public boolean accept(StrainSegment segment, Consumer<StrainSegment> out) {
    if (segment.stop() <= position) {
      return false;
    }
    skipTo(segment.start(), out);
    switch (segment.kind()) {
      case DATA -> copy(segment, out);
      case GAP -> skipTo(segment.stop(), out);
      case END -> {
        skipTo(position + (SAMPLE_RATE - offset()) % SAMPLE_RATE, out);
        out.accept(StrainSegment.end(detector, position));
        position += SAMPLE_RATE;
      }
    }
    return true;
  }

  private void copy(StrainSegment segment, Consumer<StrainSegment> out) {
    BitSet theirInvalid = Span.bits(segment.invalid());
    BitSet theirGated = Span.bits(segment.gated());
    while (position < segment.stop()) {
      int from = (int) (position - segment.start());
      int to = offset();
      float sample = segment.samples()[from];
      invalid.set(to, theirInvalid.get(from) || !Float.isFinite(sample));
      gated.set(to, theirGated.get(from));
      samples[to] = invalid.get(to) || gated.get(to) ? 0 : sample;
      spectrum = segment.spectrum().orElse(null);
      flagged |= segment.isFlagged();
      advance(1, out);
    }
  }

  private void skipTo(long sample, Consumer<StrainSegment> out) {
    while (position < sample) {
      long missing = sample - position;
      if (offset() == 0 && missing >= SAMPLE_RATE) {
        long whole = missing - missing % SAMPLE_RATE;
        out.accept(StrainSegment.gap(detector, position, whole));
        position += whole;
      } else {
        int count = (int) Math.min(missing, SAMPLE_RATE - offset());
        invalid.set(offset(), offset() + count);
        advance(count, out);
      }
    }
  }

  private void advance(int count, Consumer<StrainSegment> out) {
    position += count;
    if (offset() == 0) {
      boolean empty = invalid.cardinality() == SAMPLE_RATE;
      out.accept(
          empty
              ? StrainSegment.gap(detector, position - SAMPLE_RATE, SAMPLE_RATE)
              : collected(SAMPLE_RATE));
      samples = new float[SAMPLE_RATE];
      invalid.clear();
      gated.clear();
      spectrum = null;
      flagged = false;
    }
  }

  private StrainSegment collected(int count) {
    return StrainSegment.data(
            detector,
            position - count,
            Arrays.copyOf(samples, count),
            Span.of(invalid),
            Span.of(gated),
            spectrum)
        .flaggedIf(flagged);
  }

  private int offset() {
    return (int) (position % SAMPLE_RATE);
  }
}
