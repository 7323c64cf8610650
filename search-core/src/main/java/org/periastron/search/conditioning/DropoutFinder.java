package org.periastron.search.conditioning;

/**
 * Finds samples that cannot be strain: those that are not finite, or stuck at one value. The rule
 * is ours.
 */
public final class DropoutFinder {
  /** Far above any real or dimensionless strain, and low enough that powers cannot overflow. */
  private static final double ABSURD = 1e30;

  private double previous = Double.NaN;
  private long repeats;

  /**
   * A copy of one second with NaN for each such sample. A flat stretch is recognised once it has
   * lasted 1/64 s; the decimator spreads NaN further back than that.
   */
  public double[] mark(double[] second) {
    double[] marked = new double[second.length];
    for (int i = 0; i < second.length; i++) {
      repeats = second[i] == previous ? repeats + 1 : 0;
      previous = second[i];
      marked[i] =
          Math.abs(second[i]) < ABSURD && repeats < second.length / 64 ? second[i] : Double.NaN;
    }
    return marked;
  }

  ConditionerState.Dropouts state() {
    return new ConditionerState.Dropouts(previous, repeats);
  }

  void restore(ConditionerState.Dropouts saved) {
    previous = saved.previous();
    repeats = saved.repeats();
  }
}
