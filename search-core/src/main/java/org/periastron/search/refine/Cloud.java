package org.periastron.search.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;

/**
 * Places drawn from a normal distribution about the centre of a {@link Chart}. They come from a
 * Sobol sequence, so they are the same in every run. The first is the centre.
 */
final class Cloud {
  static final int MOST = 256;

  private static final double[][] NORMALS = normals();

  private final Chart chart;
  private final RealMatrix precision;

  /** L, where L Lᵀ is the precision. */
  private final double[][] root;

  Cloud(Chart chart, RealMatrix precision) {
    this.chart = chart;
    this.precision = precision;
    root = new CholeskyDecomposition(precision, 1e-6, 0).getL().getData();
  }

  /** Those of the first {@code count} places that lie in the chart's box. */
  List<double[]> places(int count) {
    List<double[]> places = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      // Lᵀ x = u, by back substitution. A pinned axis is uncoupled from the others.
      double[] place = new double[LocalMetric.AXES];
      for (int a = Chart.AXES - 1; a >= 0; a--) {
        double rest = NORMALS[i][a];
        for (int b = a + 1; b < Chart.AXES; b++) {
          rest -= root[b][a] * place[b];
        }
        place[a] = chart.isPinned(a) ? 0 : rest / root[a][a];
      }
      if (chart.holds(place)) {
        places.add(place);
      }
    }
    return places;
  }

  /** The log of the density at a place, up to a constant that is the same for every cloud. */
  double logDensity(double[] place) {
    double sum = 0;
    for (int a = 0; a < Chart.AXES; a++) {
      sum += Math.log(root[a][a]);
      for (int b = 0; b < Chart.AXES; b++) {
        sum -= place[a] * precision.getEntry(a, b) * place[b] / 2;
      }
    }
    return sum;
  }

  private static double[][] normals() {
    SobolSequenceGenerator points = new SobolSequenceGenerator(Chart.AXES);
    // The sequence starts at a corner of the cube, and then goes to its middle.
    points.nextVector();
    double[][] normals = new double[MOST][];
    Arrays.setAll(
        normals,
        i ->
            Arrays.stream(points.nextVector())
                .map(u -> Math.sqrt(2) * Erf.erfInv(2 * u - 1))
                .toArray());
    return normals;
  }
}
