package org.periastron.search.conditioning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/**
 * Inpainting (Zackay et al. 2021), in a causal form of our own. It fills a hole in strain with what
 * the noise around it makes most likely: the values that leave the least power after a causal
 * whitening filter. Zeroing the hole instead would chop the detector's strong lines, and that rings
 * as loudly as many a glitch.
 */
final class Inpainting {
  private Inpainting() {}

  /**
   * The filter's output at sample n, Σ_k filter[k] strain[n - k]: unit white noise, if all is well.
   */
  static double innovation(double[] filter, double[] strain, int n) {
    double sum = 0;
    for (int k = 0; k < filter.length; k++) {
      sum += filter[k] * strain[n - k];
    }
    return sum;
  }

  /** Replaces everything from {@code from} on by its prediction from what came before. */
  static void extrapolate(double[] filter, double[] strain, int from) {
    for (int n = from; n < strain.length; n++) {
      strain[n] = 0;
      strain[n] = -innovation(filter, strain, n) / filter[0];
    }
  }

  /**
   * Fills the hole in place, using the filter's memory before it and {@code after} samples past it.
   *
   * @return the summed squared innovations from the hole's start on, over {@code after}: about 1 if
   *     the hole held all of the glitch
   */
  static double fill(double[] filter, double[] strain, int from, int length, int after) {
    int count = length + after;
    Arrays.fill(strain, from, from + length, 0);
    double[] residual = new double[count];
    Arrays.setAll(residual, n -> innovation(filter, strain, from + n));
    double[] slope = new double[length];
    double[][] normal = new double[length][length];
    for (int i = length - 1; i >= 0; i--) {
      for (int n = i; n < count; n++) {
        slope[i] -= filter[n - i] * residual[n];
      }
      // Entry (i, j) of the normal matrix is entry (i + 1, j + 1) plus one more product.
      for (int j = 0; j <= i; j++) {
        double sum = i == length - 1 ? 0 : normal[i + 1][j + 1];
        for (int n = i == length - 1 ? i : count - 1; n < count; n++) {
          sum += filter[n - i] * filter[n - j];
        }
        normal[i][j] = sum;
        normal[j][i] = sum;
      }
    }
    try {
      double[] values =
          new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 1, 0)
              .getSolver()
              .solve(new ArrayRealVector(slope, false))
              .toArray();
      System.arraycopy(values, 0, strain, from, length);
    } catch (NonPositiveDefiniteMatrixException illConditioned) {
      return Double.POSITIVE_INFINITY;
    }
    return IntStream.range(from, from + count)
            .mapToDouble(n -> innovation(filter, strain, n))
            .map(e -> e * e)
            .sum()
        / after;
  }
}
