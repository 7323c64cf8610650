package org.periastron.search.conditioning;

import java.util.Arrays;

/** Finds samples that are not finite, or are stuck at one value. The rule is ours. */
public final class DropoutFinder {
  /** Far above any real or dimensionless strain, and low enough that powers cannot overflow. */
  private static final double ABSURD = 1e30;

  /** The last sample of a taper is under this share of the strain around it. */
  private static final double TAPERED = 1e-4;

  private double previous = Double.NaN;
  private long repeats;

  /**
   * A copy of one second with NaN for each bad sample. A flat stretch is recognised once it has
   * lasted 1/64 s; the resampler spreads NaN further back than that. Zeros that follow a taper are
   * a gate applied upstream, and may last half a second longer, because the {@link Gater} refills
   * such a hole.
   */
  public double[] mark(double[] second) {
    double[] marked = new double[second.length];
    for (int i = 0; i < second.length; i++) {
      if (second[i] == previous) {
        repeats++;
      } else {
        repeats = second[i] == 0 && isTapered(second) ? -second.length / 2 : 0;
      }
      previous = second[i];
      marked[i] =
          Math.abs(second[i]) < ABSURD && repeats < second.length / 64 ? second[i] : Double.NaN;
    }
    return marked;
  }

  private boolean isTapered(double[] second) {
    return Arrays.stream(second)
        .anyMatch(sample -> Math.abs(previous) < TAPERED * Math.abs(sample));
  }

  ConditionerState.Dropouts state() {
    return new ConditionerState.Dropouts(previous, repeats);
  }

  void restore(ConditionerState.Dropouts saved) {
    previous = saved.previous();
    repeats = saved.repeats();
  }
}
