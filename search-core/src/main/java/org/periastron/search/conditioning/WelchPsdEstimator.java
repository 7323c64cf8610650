package org.periastron.search.conditioning;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;

/**
 * Estimates the one-sided power spectral density (PSD) of the noise by Welch's (1967) method: the
 * median of recent 4 s Hann periodograms, 2 s apart. The median's bias is divided out as in
 * FINDCHIRP (Allen et al. 2012, appendix B). Its {@link Notches} are filled, and it then goes
 * through the {@link PsdSmoother}.
 *
 * <p>The {@link LoudPeriodograms} are left out.
 */
final class WelchPsdEstimator {
  static final int LENGTH = 4 * SAMPLE_RATE;
  static final int BINS = LENGTH / 2 + 1;
  static final double SPACING = (double) SAMPLE_RATE / LENGTH;

  private static final double[] HANN = Windows.hann(LENGTH);

  /** From squared bins to a one-sided density; 3/8 is the mean square of a Hann window. */
  private static final double DENSITY = 2 / (0.375 * LENGTH * SAMPLE_RATE);

  /** The median of fewer periodograms has dips of its own that look like notches. */
  private static final int FEWEST_FOR_NOTCHES = 7;

  private final int capacity;
  private final Deque<double[]> periodograms = new ArrayDeque<>();
  private final double[] recent = new double[LENGTH];
  private int filled;

  WelchPsdEstimator(int seconds) {
    capacity = seconds / 2 - 1;
  }

  /** Returns whether the block completes a periodogram. */
  boolean add(double[] block) {
    boolean completed = false;
    for (double sample : block) {
      if (Double.isNaN(sample)) {
        filled = 0;
      } else {
        recent[filled++] = sample;
        if (filled == LENGTH) {
          addPeriodogram();
          completed = true;
          filled = LENGTH / 2;
          System.arraycopy(recent, filled, recent, 0, filled);
        }
      }
    }
    return completed;
  }

  /** Compares the periodograms with a PSD, in which power under {@code floor} was filtered out. */
  NoiseChanges changesFrom(double[] psd, double floor) {
    return new NoiseChanges(periodograms.toArray(double[][]::new), psd, floor);
  }

  /** Forgets all but the last two periodograms. */
  void restart() {
    while (periodograms.size() > 2) {
      periodograms.removeFirst();
    }
  }

  /** Makes it as if the latest periodogram's power in some bins had always been there. */
  void adopt(BitSet bins) {
    double[] latest = periodograms.getLast();
    for (int left = periodograms.size(); left > 0; left--) {
      double[] row = periodograms.removeFirst().clone();
      bins.stream().forEach(bin -> row[bin] = latest[bin]);
      periodograms.addLast(row);
    }
  }

  ConditionerState.Welch state() {
    return new ConditionerState.Welch(List.copyOf(periodograms), Arrays.copyOf(recent, filled));
  }

  void restore(ConditionerState.Welch saved) {
    periodograms.addAll(saved.periodograms());
    filled = saved.recent().length;
    System.arraycopy(saved.recent(), 0, recent, 0, filled);
  }

  boolean isEmpty() {
    return periodograms.isEmpty();
  }

  /** The one-sided PSD, from 0 Hz to the Nyquist frequency. */
  double[] psd() {
    double[][] rows = periodograms.toArray(double[][]::new);
    double[] median = median(rows);
    double[][] quiet = LoudPeriodograms.quietRows(rows, median);
    double[] raw = quiet.length == rows.length ? median : median(quiet);
    return PsdSmoother.smooth(
        quiet.length < FEWEST_FOR_NOTCHES ? raw : Notches.filled(raw, SPACING),
        SPACING,
        1 / (Math.log(2) * Math.sqrt(quiet.length)));
  }

  private static double[] median(double[][] rows) {
    int n = rows.length;
    double bias = (expectedRank(n, (n - 1) / 2) + expectedRank(n, n / 2)) / 2;
    double[][] sorted = sortedColumns(rows);
    double[] median = new double[BINS];
    Arrays.setAll(
        median,
        bin ->
            Math.max(
                Double.MIN_NORMAL, (sorted[(n - 1) / 2][bin] + sorted[n / 2][bin]) / 2 / bias));
    return median;
  }

  /**
   * Sorts each column by Batcher's (1968) odd-even merges. The merges compare the same rows
   * whatever the values, so every column is sorted at once and without a branch.
   */
  static double[][] sortedColumns(double[][] rows) {
    double[][] sorted = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    for (int run = 1; run < rows.length; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        for (int row = gap % run; row + gap < rows.length; row++) {
          if ((row - gap % run) / gap % 2 == 0 && row / (2 * run) == (row + gap) / (2 * run)) {
            order(sorted[row], sorted[row + gap]);
          }
        }
      }
    }
    return sorted;
  }

  private static void order(double[] lower, double[] higher) {
    for (int bin = 0; bin < lower.length; bin++) {
      double a = lower[bin];
      double b = higher[bin];
      lower[bin] = Math.min(a, b);
      higher[bin] = Math.max(a, b);
    }
  }

  private void addPeriodogram() {
    double[] windowed = new double[LENGTH];
    Arrays.setAll(windowed, i -> recent[i] * HANN[i]);
    Fourier.plan(LENGTH).realForward(windowed);
    double[] periodogram = new double[BINS];
    Arrays.setAll(periodogram, bin -> DENSITY * Fourier.power(windowed, bin));
    if (periodograms.size() == capacity) {
      periodograms.removeFirst();
    }
    periodograms.addLast(periodogram);
  }

  /** The expected k-th smallest of n unit exponentials, with k from 0: Σ_{i ≤ k} 1 / (n - i). */
  private static double expectedRank(int n, int rank) {
    return IntStream.rangeClosed(0, rank).mapToDouble(i -> 1.0 / (n - i)).sum();
  }
}
