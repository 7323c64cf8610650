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

  /** What the predictor and the solution give in the next row of the matrix. */
  private double unpredicted;

  private double reached;

  /** For R x = target, where R[i][j] is the autocorrelation at lag |i - j|. */
  Levinson(double[] autocorrelation, double[] target) {
    this.autocorrelation = Arrays.copyOf(autocorrelation, target.length + 1);
    this.target = target;
    predictor = new double[target.length];
    solution = new double[target.length];
    predictor[0] = 1;
    error = autocorrelation[0];
    solution[0] = target[0] / error;
    unpredicted = this.autocorrelation[1];
    reached = solution[0] * unpredicted;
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

  /**
   * Each order updates both vectors from their two ends at once, and in the same pass makes the
   * sums that the next order needs.
   */
  private void growTo(int wanted) {
    while (order < wanted) {
      int m = ++order;
      double reflection = -unpredicted / error;
      error *= 1 - reflection * reflection;
      double step = (target[m] - reached) / error;
      double unpredictedSum = 0;
      double reachedSum = 0;
      for (int i = 0, j = m; i < j; i++, j--) {
        double low = predictor[i] + reflection * predictor[j];
        double high = predictor[j] + reflection * predictor[i];
        double solvedLow = solution[i] + step * high;
        double solvedHigh = solution[j] + step * low;
        predictor[i] = low;
        predictor[j] = high;
        solution[i] = solvedLow;
        solution[j] = solvedHigh;
        unpredictedSum += low * autocorrelation[j + 1] + high * autocorrelation[i + 1];
        reachedSum += solvedLow * autocorrelation[j + 1] + solvedHigh * autocorrelation[i + 1];
      }
      if (m % 2 == 0) {
        predictor[m / 2] *= 1 + reflection;
        solution[m / 2] += step * predictor[m / 2];
        unpredictedSum += predictor[m / 2] * autocorrelation[m / 2 + 1];
        reachedSum += solution[m / 2] * autocorrelation[m / 2 + 1];
      }
      unpredicted = unpredictedSum;
      reached = reachedSum;
    }
  }
}
