package org.periastron.search.conditioning;

import java.util.Arrays;

/** The Levinson (1947) recursion for a symmetric, positive definite Toeplitz matrix, in O(n²). */
final class Levinson {
  private final double[] autocorrelation;
  private final double[] target;
  private final double[] predictor;
  private final double[] solution;
  private double error;
  private int order;

  /** For R x = target, where R[i][j] is the autocorrelation at lag |i - j|. */
  Levinson(double[] autocorrelation, double[] target) {
    this.autocorrelation = autocorrelation;
    this.target = target;
    predictor = new double[target.length];
    solution = new double[target.length];
    predictor[0] = 1;
    error = autocorrelation[0];
    solution[0] = target[0] / error;
  }

  /**
   * The filter that leaves what cannot be predicted from so many earlier samples, scaled to unit
   * variance. The recursion passes it on its way, so ask in rising order, before the solution.
   */
  double[] predictionErrorFilter(int memory) {
    growTo(memory);
    double scale = 1 / Math.sqrt(error);
    return Arrays.stream(predictor, 0, memory + 1).map(tap -> tap * scale).toArray();
  }

  double[] solution() {
    growTo(target.length - 1);
    return solution;
  }

  private void growTo(int wanted) {
    while (order < wanted) {
      int m = ++order;
      double unpredicted = 0;
      double reached = 0;
      for (int i = 0; i < m; i++) {
        unpredicted += predictor[i] * autocorrelation[m - i];
        reached += solution[i] * autocorrelation[m - i];
      }
      double reflection = -unpredicted / error;
      for (int i = 0; i <= m / 2; i++) {
        double low = predictor[i];
        double high = predictor[m - i];
        predictor[i] = low + reflection * high;
        predictor[m - i] = high + reflection * low;
      }
      error *= 1 - reflection * reflection;
      double step = (target[m] - reached) / error;
      for (int i = 0; i <= m; i++) {
        solution[i] += step * predictor[m - i];
      }
    }
  }
}
