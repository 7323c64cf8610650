package org.periastron.search.intake;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.conditioning.ChirpTest;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.Span;
import org.periastron.search.strain.StrainSegment;

/**
 * Input validation, by rules of our own. It checks that a detector's seconds are what they claim to
 * be. Strain that has been conditioned well passes unchanged. Other strain would give false loud
 * triggers, or silently give no triggers.
 */
final class StrainValidator {
  /** A value that repeats this often is no measurement. */
  private static final int FLAT = SAMPLE_RATE / 64;

  private static final int GATE_REACH = SAMPLE_RATE / 8;

  /** A second whose power is outside these limits was not whitened, and is refused. */
  private static final double QUIETEST = NoiseLevel.EMPTY;

  private static final double LOUDEST = 4;

  /**
   * A second is scaled down if its power is above RAISED, or the recent median power is above
   * RAISED_FOR_LONG. Chance gives neither.
   */
  private static final double RAISED = 1.7;

  private static final double RAISED_FOR_LONG = 1.2;
  private static final int SECONDS = 15;

  /** No signal fills the low bands for longer than this. */
  private static final int MOST_EXCUSED_SECONDS = 30;

  private final double gateThreshold;
  private final Deque<Double> levels;
  private final Consumer<String> refused;
  private long gatedUntil;
  private float[] tail;
  private int raisedSeconds;

  StrainValidator(double gateThreshold, Intake.Validation state, Consumer<String> refused) {
    this.gateThreshold = gateThreshold;
    this.refused = refused;
    levels = new ArrayDeque<>(state.levels());
    gatedUntil = state.gatedUntil();
    tail = state.tail();
    raisedSeconds = state.raisedSeconds();
  }

  Intake.Validation state() {
    return new Intake.Validation(List.copyOf(levels), gatedUntil, tail, raisedSeconds);
  }

  /** Takes a segment from a {@code Sequencer}. */
  StrainSegment validate(StrainSegment second) {
    if (second.kind() != StrainSegment.Kind.DATA) {
      tail = new float[0];
      return second;
    }
    float[] samples = second.samples().clone();
    BitSet invalid = Span.bits(second.invalid());
    BitSet gated = Span.bits(second.gated());
    markFlat(samples, gated, invalid);
    gate(samples, second, gated);
    gated.andNot(invalid);
    BitSet unusable = (BitSet) invalid.clone();
    unusable.or(gated);

    Optional<NoiseLevel> level = NoiseLevel.of(samples, unusable).map(this::withoutSignal);
    Optional<String> fault = fault(samples, invalid, unusable, level);
    if (fault.isPresent()) {
      refused.accept(second + fault.get());
      return StrainSegment.gap(second.detector(), second.start(), SAMPLE_RATE);
    }
    double excess = Math.sqrt(level.map(this::excess).orElse(1.0));
    for (int i = 0; i < SAMPLE_RATE; i++) {
      samples[i] = unusable.get(i) ? 0 : (float) (samples[i] / excess);
    }
    AmplitudeSpectrum spectrum =
        second
            .spectrum()
            .map(own -> excess == 1 ? own : own.withValues(bin -> excess * own.values()[bin]))
            .orElse(null);
    return StrainSegment.data(
            second.detector(), second.start(), samples, Span.of(invalid), Span.of(gated), spectrum)
        .flaggedIf(second.isFlagged());
  }

  /** A scrap too short for a spectrogram is judged by its mean square, and only if that is high. */
  private static double scrapPower(float[] samples, BitSet unusable) {
    return Math.max(
        1,
        IntStream.range(0, SAMPLE_RATE)
            .filter(i -> !unusable.get(i))
            .mapToDouble(i -> (double) samples[i] * samples[i])
            .average()
            .orElse(1));
  }

  private static Optional<String> fault(
      float[] samples, BitSet invalid, BitSet unusable, Optional<NoiseLevel> level) {
    if (invalid.cardinality() == SAMPLE_RATE) {
      return Optional.of(" is flat");
    }
    double power = level.map(NoiseLevel::highest).orElseGet(() -> scrapPower(samples, unusable));
    return power >= QUIETEST && power <= LOUDEST
        ? Optional.empty()
        : Optional.of(
            String.format(Locale.ROOT, " is not whitened: its power is %.2g, not 1", power));
  }

  /**
   * The noise level without a very loud signal, whose harmonics can fill the two lower bands. Such
   * a signal rises out of noise that was white, keeps to tracks, and leaves the high band as it
   * was. The high band's level then stands for all three bands.
   */
  private NoiseLevel withoutSignal(NoiseLevel level) {
    boolean signal =
        level.loud() && level.high() > 1 / RAISED && level.high() < RAISED && !levels.isEmpty();
    raisedSeconds =
        level.inBand() > RAISED ? Math.min(raisedSeconds + 1, MOST_EXCUSED_SECONDS + 1) : 0;
    return signal && raisedSeconds <= MOST_EXCUSED_SECONDS
        ? new NoiseLevel(level.high(), level.high(), level.high(), true, false)
        : level;
  }

  private double excess(NoiseLevel level) {
    levels.addLast(level.inBand());
    if (levels.size() > SECONDS) {
      levels.removeFirst();
    }
    double lately =
        levels.size() > SECONDS / 2
            ? StatUtils.percentile(levels.stream().mapToDouble(each -> each).toArray(), 50)
            : 1;
    return Math.max(
        lately > RAISED_FOR_LONG ? lately : 1, level.inBand() > RAISED ? level.inBand() : 1);
  }

  private static void markFlat(float[] samples, BitSet gated, BitSet invalid) {
    for (int from = 0, to = 1; to <= SAMPLE_RATE; to++) {
      if (to == SAMPLE_RATE || samples[to] != samples[from] || gated.get(to) || gated.get(from)) {
        if (to - from >= FLAT) {
          invalid.set(from, to);
        }
        from = to;
      }
    }
  }

  /**
   * Gates loud glitches. A gate runs on into the next second, but not back into a second that has
   * been sent.
   */
  private void gate(float[] samples, StrainSegment second, BitSet gated) {
    long start = second.start();
    DoubleUnaryOperator phase = f -> second.spectrum().map(used -> used.phase(f)).orElse(0.0);
    if (gatedUntil > start && !isChirp(samples, 0, phase)) {
      gated.set(0, (int) (gatedUntil - start));
    }
    boolean chirp = false;
    for (int i = 0, judgedUntil = 0; i < SAMPLE_RATE; i++) {
      if (Math.abs(samples[i]) > gateThreshold) {
        if (i >= judgedUntil) {
          chirp = isChirp(samples, i, phase);
          judgedUntil = i + ChirpTest.AFTER / 2;
        }
        if (!chirp) {
          gated.set(Math.max(0, i - GATE_REACH), Math.min(SAMPLE_RATE, i + GATE_REACH));
          gatedUntil = start + i + GATE_REACH;
        }
      }
    }
    tail = Arrays.copyOfRange(samples, SAMPLE_RATE - ChirpTest.BEFORE, SAMPLE_RATE);
  }

  private boolean isChirp(float[] samples, int loud, DoubleUnaryOperator phase) {
    return ChirpTest.passes(
        IntStream.range(loud - ChirpTest.BEFORE, Math.min(SAMPLE_RATE, loud + ChirpTest.AFTER))
            .mapToDouble(
                i -> i >= 0 ? samples[i] : tail.length + i >= 0 ? tail[tail.length + i] : 0)
            .toArray(),
        ChirpTest.BEFORE,
        phase);
  }
}
