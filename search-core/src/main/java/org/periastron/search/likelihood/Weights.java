package org.periastron.search.likelihood;

import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;

/** The weights of some draws of an importance sampler. */
public final class Weights {
  private final double top;

  /** The running sum of the weights, each over the largest. */
  private final double[] cumulative;

  private final double squares;

  /** From the logs of the weights, any of which may be minus infinity. */
  public Weights(double[] logs) {
    top = logs.length == 0 ? Double.NEGATIVE_INFINITY : StatUtils.max(logs);
    cumulative = new double[logs.length + 1];
    double sum = 0;
    for (int i = 0; i < logs.length; i++) {
      double weight = logs[i] - top > -30 ? Math.exp(logs[i] - top) : 0;
      cumulative[i + 1] = cumulative[i] + weight;
      sum += weight * weight;
    }
    squares = sum;
  }

  public double logSum() {
    return top + Math.log(total());
  }

  /** Kish's effective sample size, (Σ w)² / Σ w². */
  public double effectiveCount() {
    return squares > 0 ? total() * total() / squares : 0;
  }

  /**
   * The indices of {@code count} draws in proportion to their weights, by systematic resampling;
   * none if all are zero.
   */
  public int[] resample(int count, SplittableRandom random) {
    double offset = random.nextDouble();
    int[] chosen = new int[total() > 0 ? count : 0];
    for (int i = 0, at = 0; i < chosen.length; i++) {
      while (at < cumulative.length - 2 && cumulative[at + 1] <= (i + offset) / count * total()) {
        at++;
      }
      chosen[i] = at;
    }
    return chosen;
  }

  private double total() {
    return cumulative[cumulative.length - 1];
  }
}
