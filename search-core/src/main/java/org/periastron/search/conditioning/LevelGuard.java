package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;

/**
 * Refuses noise that is too quiet to be true. A detector that has lost lock may give out a small
 * number with no signal in it, and whitening that number would claim an enormous range. The rule is
 * ours.
 */
final class LevelGuard {
  /** No detector's noise power falls at once by this factor below the best that it has had... */
  private static final double IMPOSSIBLE_FALL = 16;

  /** ...unless it falls to a PSD that today's detectors have, as it does after a bad start. */
  private static final double LOWEST_KNOWN = 2.5e-24 * 2.5e-24;

  private static final double HIGHEST_KNOWN = 1e-21 * 1e-21;

  /** After so many seconds the new level is believed, since the units may have changed. */
  private static final int PATIENCE = 600;

  /** A fall is reported once it has lasted so many seconds. */
  private static final int LASTING = 3;

  /** The usual level is an average over about this many seconds. */
  private static final int MEMORY = 8;

  private static final int CHUNK = SAMPLE_RATE / 4;
  private static final double[] HANN = Windows.hann(CHUNK);

  /** The level is this percentile of the bins from 64 to 400 Hz, some of which may be empty. */
  private static final double PERCENT = 85;

  private static final int FIRST_BIN = 64 * CHUNK / SAMPLE_RATE;
  private static final int BINS = 400 * CHUNK / SAMPLE_RATE - FIRST_BIN;

  private double usual;
  private double best;
  private int quiet;

  LevelGuard() {
    restore(ConditionerState.Levels.NONE);
  }

  /**
   * Whether a second of high-passed strain is believed.
   *
   * @param fallen is told by what factor the amplitude has fallen, once the fall has lasted
   */
  boolean believes(double[] block, DoubleConsumer fallen) {
    // The loudest quarter counts, so a gate that was applied upstream is no fall.
    double level =
        IntStream.range(0, SAMPLE_RATE / CHUNK)
            .mapToDouble(i -> level(block, i * CHUNK))
            .filter(power -> power > 0)
            .max()
            .orElse(Double.NaN);
    if (Double.isNaN(level)) {
      return quiet <= 1;
    }
    if (level < best / IMPOSSIBLE_FALL) {
      if ((level < LOWEST_KNOWN || level > HIGHEST_KNOWN) && quiet < PATIENCE) {
        if (++quiet == LASTING) {
          fallen.accept(Math.sqrt(usual / level));
        }
        // One quiet second is a hole that was inpainted upstream, and whitens well.
        return quiet == 1;
      }
      restore(ConditionerState.Levels.NONE);
    }
    quiet = 0;
    usual = usual == 0 ? level : usual * Math.pow(level / usual, 1.0 / MEMORY);
    best = best == 0 ? usual : Math.min(best, usual);
    return true;
  }

  ConditionerState.Levels state() {
    return new ConditionerState.Levels(usual, best, quiet);
  }

  void restore(ConditionerState.Levels saved) {
    usual = saved.usual();
    best = saved.best();
    quiet = saved.quiet();
  }

  /** About the PSD of a chunk; NaN if it has missing samples. */
  private static double level(double[] block, int from) {
    double[] chunk = new double[CHUNK];
    Arrays.setAll(chunk, i -> HANN[i] * block[from + i]);
    Fourier.plan(CHUNK).realForward(chunk);
    double[] powers = new double[BINS];
    Arrays.setAll(powers, i -> Fourier.power(chunk, FIRST_BIN + i));
    Arrays.sort(powers);
    return powers[(int) (PERCENT * BINS / 100)]
        / -Math.log(1 - PERCENT / 100)
        * 2
        / (0.375 * CHUNK * SAMPLE_RATE);
  }
}
