package org.periastron.search.measurement;

import org.apache.commons.math3.stat.StatUtils;
import org.periastron.contract.Require;

/** A posterior's median, and its 5% and 95% points. */
public record Credible(double median, double lower, double upper) {
  public Credible {
    Require.finite("an interval", median + lower + upper);
  }

  public static Credible of(double[] samples) {
    return new Credible(
        StatUtils.percentile(samples, 50),
        StatUtils.percentile(samples, 5),
        StatUtils.percentile(samples, 95));
  }

  public double width() {
    return upper - lower;
  }
}
