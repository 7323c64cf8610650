package org.periastron.search.likelihood;

import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * The Fisher matrix of a template at an SNR of 1 (Finn 1992), from its neighbours. It counts the
 * phase of every harmonic, and the shape of the dominant harmonic's amplitude.
 */
public final class FisherMatrix {
  /** The phase, the time and the mean anomaly. */
  public static final int NUISANCES = 3;

  private FisherMatrix() {}

  /**
   * The axes are the steps to each neighbour, and then the {@link #NUISANCES}.
   *
   * @param skipped the share of each harmonic's power to leave out, from its lowest frequency up
   */
  public static double[][] of(
      EventLikelihood event,
      BandedTemplate centre,
      List<BandedTemplate> neighbours,
      double skipped) {
    int count = neighbours.size();
    double[][] matrix = new double[count + NUISANCES][count + NUISANCES];
    double total = 0;
    for (BandedHarmonic own : centre.harmonics()) {
      List<BandedHarmonic> others =
          neighbours.stream().flatMap(each -> each.harmonic(own.j()).stream()).toList();
      if (others.size() == count) {
        total += add(own, others, event.weights(own.j()), skipped * event.power(own), matrix);
      }
    }
    for (double[] row : matrix) {
      MathArrays.scaleInPlace(1 / total, row);
    }
    return matrix;
  }

  /** Adds one harmonic's terms, and returns its power. */
  private static double add(
      BandedHarmonic own,
      List<BandedHarmonic> others,
      double[] weights,
      double skippedPower,
      double[][] matrix) {
    int from = others.stream().mapToInt(other -> other.from).reduce(own.from, Math::max);
    // The last band may be only partly filled.
    int to = others.stream().mapToInt(other -> other.to).reduce(own.to, Math::min) - 1;
    for (double below = 0; below < skippedPower && from < to - 1; from++) {
      below += weights[from] * own.sizes[from] * own.sizes[from];
    }
    int count = others.size();
    double[] turns = new double[matrix.length];
    double[] gains = new double[count];
    double[] meanGains = new double[count];
    double total = 0;
    for (int band = from; band < to; band++) {
      double power = weights[band] * own.sizes[band] * own.sizes[band];
      for (int i = 0; i < count; i++) {
        turns[i] = others.get(i).phases[band] - own.phases[band];
        gains[i] = own.j() == 2 && power > 0 ? others.get(i).sizes[band] / own.sizes[band] - 1 : 0;
        meanGains[i] += power * gains[i];
      }
      turns[count] = 1;
      turns[count + 1] = own.grid.centre(band) / 100;
      turns[count + 2] = own.j() - 2;
      addOuter(power, turns, matrix);
      addOuter(power, gains, matrix);
      total += power;
    }
    // The distance is free, so only a change of shape counts.
    addOuter(total > 0 ? -1 / total : 0, meanGains, matrix);
    return total;
  }

  private static void addOuter(double weight, double[] vector, double[][] matrix) {
    for (int i = 0; i < vector.length; i++) {
      for (int k = 0; k < vector.length; k++) {
        matrix[i][k] += weight * vector[i] * vector[k];
      }
    }
  }
}
