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
 * look-ahead. One that passes the {@link ChirpTest} is left as it is. The smallest hole that
 * swallows any other is cut and refilled by {@link Inpainting}. One that lasts over half a second
 * cannot be, and all the output that it would reach is given up instead.
 */
final class Gater {
  static final int WATCH_MEMORY = SAMPLE_RATE / 4;
  static final int REPAIR_MEMORY = SAMPLE_RATE;

  /** Where the second that is ready to whiten starts. */
  static final int READY = SAMPLE_RATE;

  private static final int SIZE = 3 * SAMPLE_RATE - Decimator.DELAY;
  private static final int[] HOLES = {128, 256, 384, 512, 768, 1024};

  /** Samples past a hole that must be quiet, and the mean square that counts as quiet. */
  private static final int AFTER = 256;

  private static final double QUIET_POWER = 1.6;

  /** A glitch is traced back to where this many samples in a row stay under this amplitude. */
  private static final int CALM_SAMPLES = 32;

  private static final double CALM_AMPLITUDE = 4;

  private final double threshold;
  private final double[] strain = new double[SIZE];
  private BitSet invalid = new BitSet();
  private BitSet filled = new BitSet();
  private BitSet overloaded = new BitSet();
  private long validRun;
  private int examined = SIZE;

  Gater(double threshold) {
    this.threshold = threshold;
    Arrays.fill(strain, Double.NaN);
    invalid.set(0, SIZE);
  }

  /** Slides a block in, and returns the strain to whiten. */
  double[] push(double[] block, WhiteningFilter filters) {
    slideIn(block);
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
          // It is judged again once it is all in. Until then it is beyond the reach of the ready
          // second.
          return strain;
        }
        examined += ChirpTest.AFTER / 2;
      } else if (amplitude > threshold) {
        int from = onset(filters, examined);
        if (!settle(filters.repairFilter(), from)) {
          // The glitch is still arriving. Until it is over, keep it out of the output before it.
          double[] provisional = strain.clone();
          Inpainting.extrapolate(filters.repairFilter(), provisional, from);
          return provisional;
        }
      }
    }
    return strain;
  }

  /** The samples of the ready second whose whitening would reach missing data. */
  BitSet invalidOutput() {
    return reached(invalid, WhiteningFilter.REACH);
  }

  /** The samples of the ready second that were lost to a glitch. */
  BitSet gatedOutput() {
    BitSet gated = reached(filled, 0);
    gated.or(reached(overloaded, WhiteningFilter.REACH));
    gated.andNot(invalidOutput());
    return gated;
  }

  ConditionerState.Gating state() {
    return new ConditionerState.Gating(
        strain.clone(), Span.of(invalid), Span.of(filled), Span.of(overloaded), validRun, examined);
  }

  void restore(ConditionerState.Gating saved) {
    System.arraycopy(saved.strain(), 0, strain, 0, SIZE);
    invalid = Span.bits(saved.invalid());
    filled = Span.bits(saved.filled());
    overloaded = Span.bits(saved.overloaded());
    validRun = saved.validRun();
    examined = saved.examined();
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

  /**
   * Whether nothing that is still to be examined comes near the threshold. Nearly always, nothing
   * does.
   */
  private boolean isCalm(WhiteningFilter filters) {
    if (!overloaded.isEmpty() || examined < SIZE - SAMPLE_RATE) {
      return false;
    }
    double[] watched = filters.watch(strain, SIZE - SAMPLE_RATE);
    for (int n = examined; n < SIZE; n++) {
      if (!(Math.abs(watched[n - (SIZE - SAMPLE_RATE)]) < 0.9 * threshold) && !invalid.get(n)) {
        return false;
      }
    }
    return true;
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
        filters.watchPhase());
  }

  private int onset(WhiteningFilter filters, int loud) {
    int from = loud;
    int calm = 0;
    while (calm < CALM_SAMPLES && from > READY && !invalid.get(from - 1)) {
      from--;
      calm = amplitude(filters, from) < CALM_AMPLITUDE ? calm + 1 : 0;
    }
    return from;
  }

  /** Repairs the glitch or gives it up; false if more data is needed to tell which. */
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

  private static BitSet reached(BitSet marks, int reach) {
    BitSet spread = new BitSet();
    Span.of(marks).forEach(span -> spread.set(Math.max(0, span.from() - reach), span.to() + reach));
    return spread.get(READY, READY + SAMPLE_RATE);
  }
}
