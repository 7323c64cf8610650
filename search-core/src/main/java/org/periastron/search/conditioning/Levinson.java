package org.periastron.search.conditioning;

import java.util.Arrays;

/**
 * The Levinson (1947) recursion for a symmetric, positive definite Toeplitz matrix, in O(n²). As in
 * Schur's algorithm, each vector's product with the rest of the matrix is carried along with it. So
 * each order of the recursion is one pass with no inner product, which Java turns into vector
 * instructions.
 */
final class Levinson {
  /**
   * The forward and backward predictors. Entries beyond the current order hold instead their
   * products with the matrix R.
   */
  private final double[] forward;

  private final double[] backward;

  /** The solution x up to the current order; beyond it, the residual R x - target. */
  private final double[] solution;

  private double error;
  private int order;

  /** Sets up R x = target, where R[i][j] is the autocorrelation at lag |i - j|. */
  Levinson(double[] autocorrelation, double[] target) {
    error = autocorrelation[0];
    forward = Arrays.copyOf(autocorrelation, target.length);
    forward[0] = 1;
    backward = forward.clone();
    solution = new double[target.length];
    Arrays.setAll(
        solution, i -> target[0] / autocorrelation[0] * forward[i] - (i == 0 ? 0 : target[i]));
  }

  /**
   * The prediction-error filter of order {@code memory}, scaled so that its output has unit
   * variance. The recursion only moves forward, so ask for rising orders, and before the {@link
   * #solution}.
   */
  double[] predictionErrorFilter(int memory) {
    growTo(memory);
    double scale = 1 / Math.sqrt(error);
    return Arrays.stream(forward, 0, memory + 1).map(tap -> tap * scale).toArray();
  }

  double[] solution() {
    growTo(solution.length - 1);
    return solution;
  }

  private void growTo(int wanted) {
    while (order < wanted) {
      order++;
      double reflection = -forward[order] / error;
      error *= 1 - reflection * reflection;
      double step = -solution[order] / error;
      forward[order] = 0;
      solution[order] = 0;
      System.arraycopy(backward, 0, backward, 1, backward.length - 1);
      backward[0] = 0;
      update(forward, backward, solution, reflection, step);
    }
  }

  private static void update(
      double[] forward, double[] backward, double[] solution, double reflection, double step) {
    for (int i = 0; i < forward.length; i++) {
      double ahead = forward[i];
      double behind = backward[i] + reflection * ahead;
      forward[i] = ahead + reflection * backward[i];
      backward[i] = behind;
      solution[i] += step * behind;
    }
  }
}
