package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.periastron.search.strain.Span;

/**
 * Glitch gating (Usman et al. 2016), on a sliding three seconds of high-passed strain, before it is
 * whitened. The way of finding the gate is ours.
 *
 * <p>Glitches are found with a causal filter, which sees them the moment they arrive and so adds no
 * look-ahead. A transient that passes the {@link ChirpTest} is left as it is. Any other transient
 * is a glitch: the smallest hole that holds it is cut out and refilled by {@link Inpainting}. A
 * glitch that lasts over half a second cannot be inpainted, so all the output that it would reach
 * is given up instead.
 *
 * <p>A filter with zero phase needs the following second, so every second is held until then. With
 * a causal filter, a second is held only if a glitch may still be arriving at its end.
 */
final class Gater {
  /** The orders, in samples, of the filters that watch for glitches and that inpaint them. */
  static final int WATCH_MEMORY = SAMPLE_RATE / 4;

  static final int REPAIR_MEMORY = SAMPLE_RATE;

  private static final int SIZE = 3 * SAMPLE_RATE - Resampler.DELAY;

  /** Where the newest block starts. Causal whitening takes a block, with its delay, as a second. */
  static final int NEWEST = SIZE - SAMPLE_RATE;

  /** The lengths of hole that are tried, in samples. */
  private static final int[] HOLES = {128, 256, 384, 512, 768, 1024};

  /** Samples past a hole that must be quiet, and the mean square that counts as quiet. */
  private static final int AFTER = 256;

  private static final double QUIET_POWER = 1.6;

  /** A glitch is traced back to where this many samples in a row stay under this amplitude. */
  private static final int CALM_SAMPLES = 32;

  private static final double CALM_AMPLITUDE = 4;

  /** A glitch may be starting if any of the last LAST_SAMPLES is above RISING_AMPLITUDE. */
  private static final int LAST_SAMPLES = 64;

  private static final double RISING_AMPLITUDE = 5;

  private final double threshold;
  private final boolean causal;
  private boolean holding = true;
  private final double[] strain = new double[SIZE];
  private BitSet invalid = new BitSet();
  private BitSet filled = new BitSet();
  private BitSet overloaded = new BitSet();
  private long validRun;
  private int examined = SIZE;

  Gater(ConditioningSettings settings) {
    threshold = settings.gateThreshold();
    causal = settings.causal();
    Arrays.fill(strain, Double.NaN);
    invalid.set(0, SIZE);
  }

  /** Slides a block in, and returns the strain to whiten. */
  double[] push(double[] block, WhiteningFilter filters) {
    slideIn(block);
    double[] repaired = repair(filters);
    holding = !causal || examined < SIZE || isRising(filters);
    return repaired;
  }

  /** Whether the newest second must wait for the next block. */
  boolean isHolding() {
    return holding;
  }

  /** The index in the window at which a held second starts. */
  int held() {
    return causal ? NEWEST - SAMPLE_RATE : SAMPLE_RATE;
  }

  private double[] repair(WhiteningFilter filters) {
    if (isCalm(filters)) {
      examined = SIZE;
    }
    for (; examined < SIZE; examined++) {
      double amplitude = invalid.get(examined) ? 0 : amplitude(filters, examined);
      if (amplitude > CALM_AMPLITUDE && overloaded.nextSetBit(examined - AFTER) >= 0) {
        // A glitch that has been given up is followed down into the noise.
        overloaded.set(examined);
      } else if (amplitude > threshold && isChirp(filters)) {
        if (examined + ChirpTest.AFTER > SIZE) {
          // The transient is judged again once all of it has arrived. Until then it is beyond the
          // reach of the second that is being whitened.
          return strain;
        }
        examined += ChirpTest.AFTER / 2;
      } else if (amplitude > threshold) {
        int from = onset(filters, examined);
        if (!settle(filters.repairFilter(), from)) {
          return causal ? strain : without(from, filters);
        }
      }
    }
    return strain;
  }

  /**
   * The strain with a prediction in place of an unfinished glitch, to keep it out of earlier
   * output.
   */
  private double[] without(int onset, WhiteningFilter filters) {
    double[] provisional = strain.clone();
    Inpainting.extrapolate(filters.repairFilter(), provisional, onset);
    return provisional;
  }

  /** The samples of the second that starts at {@code from} whose whitening reaches missing data. */
  BitSet invalidOutput(int from, WhiteningTaps taps) {
    return reaching(invalid, from, taps);
  }

  /** The samples of the second that starts at {@code from} that were lost to a glitch. */
  BitSet gatedOutput(int from, WhiteningTaps taps) {
    BitSet gated = filled.get(from, from + SAMPLE_RATE);
    gated.or(reaching(overloaded, from, taps));
    gated.andNot(invalidOutput(from, taps));
    return gated;
  }

  ConditionerState.Gating state() {
    return new ConditionerState.Gating(
        strain.clone(),
        Span.of(invalid),
        Span.of(filled),
        Span.of(overloaded),
        validRun,
        examined,
        holding);
  }

  void restore(ConditionerState.Gating saved) {
    System.arraycopy(saved.strain(), 0, strain, 0, SIZE);
    invalid = Span.bits(saved.invalid());
    filled = Span.bits(saved.filled());
    overloaded = Span.bits(saved.overloaded());
    validRun = saved.validRun();
    examined = saved.examined();
    holding = saved.holding();
  }

  private void slideIn(double[] block) {
    int first = SIZE - block.length;
    System.arraycopy(strain, block.length, strain, 0, first);
    System.arraycopy(block, 0, strain, first, block.length);
    invalid = invalid.get(block.length, SIZE);
    filled = filled.get(block.length, SIZE);
    overloaded = overloaded.get(block.length, SIZE);
    examined -= block.length;
    for (int n = first; n < SIZE; n++) {
      // The start of a stretch cannot be watched, and the high-pass filter is still settling there.
      validRun = Double.isNaN(strain[n]) ? 0 : validRun + 1;
      invalid.set(n, validRun <= WATCH_MEMORY);
    }
  }

  /** Whether all the unexamined samples are well under the threshold, as they nearly always are. */
  private boolean isCalm(WhiteningFilter filters) {
    if (!overloaded.isEmpty() || examined < NEWEST) {
      return false;
    }
    double[] watched = filters.watch(strain, NEWEST);
    for (int n = examined; n < SIZE; n++) {
      if (!(Math.abs(watched[n - NEWEST]) < 0.9 * threshold) && !invalid.get(n)) {
        return false;
      }
    }
    return true;
  }

  private boolean isRising(WhiteningFilter filters) {
    return IntStream.range(SIZE - LAST_SAMPLES, SIZE)
        .anyMatch(n -> !invalid.get(n) && amplitude(filters, n) > RISING_AMPLITUDE);
  }

  private double amplitude(WhiteningFilter filters, int n) {
    return Math.abs(Inpainting.innovation(filters.watchFilter(), strain, n));
  }

  private boolean isChirp(WhiteningFilter filters) {
    int from = Math.max(WATCH_MEMORY, examined - ChirpTest.BEFORE);
    return ChirpTest.passes(
        IntStream.range(from, Math.min(SIZE, examined + ChirpTest.AFTER))
            .mapToDouble(
                n -> invalid.get(n) ? 0 : Inpainting.innovation(filters.watchFilter(), strain, n))
            .toArray(),
        examined - from,
        filters::watchPhase);
  }

  private int onset(WhiteningFilter filters, int loud) {
    int from = loud;
    int calm = 0;
    // A hole cannot start in a second that has been sent.
    int earliest = holding ? REPAIR_MEMORY : NEWEST;
    while (calm < CALM_SAMPLES && from > earliest && !invalid.get(from - 1)) {
      from--;
      calm = amplitude(filters, from) < CALM_AMPLITUDE ? calm + 1 : 0;
    }
    return from;
  }

  /** Repairs the glitch or gives it up. Returns false if more data is needed to decide. */
  private boolean settle(double[] filter, int from) {
    int memory = from - REPAIR_MEMORY;
    boolean repairable = overloaded.nextSetBit(memory) < 0 && invalid.nextSetBit(memory) < 0;
    for (int i = 0; repairable && i < HOLES.length; i++) {
      int to = from + HOLES[i];
      if (to + AFTER > SIZE) {
        return false;
      }
      double[] trial = strain.clone();
      if (to > examined && Inpainting.fill(filter, trial, from, HOLES[i], AFTER) < QUIET_POWER) {
        System.arraycopy(trial, from, strain, from, HOLES[i]);
        filled.set(from, to);
        examined = to - 1;
        return true;
      }
    }
    overloaded.set(from, examined + 1);
    return true;
  }

  private static BitSet reaching(BitSet marks, int from, WhiteningTaps taps) {
    BitSet spread = new BitSet();
    Span.of(marks)
        .forEach(
            span -> spread.set(Math.max(0, span.from() - taps.after()), span.to() + taps.before()));
    return spread.get(from, from + SAMPLE_RATE);
  }
}
