package org.periastron.search.likelihood;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** A density that is constant in each of some equal cells, to draw from. */
final class Histogram {
  /** This share is spread evenly, so that no draw has a huge weight. */
  private static final double EVEN = 0.03;

  /**
   * The cells follow this power of the likelihood, so that the density is a little wider than the
   * likelihood.
   */
  private static final double TEMPER = 0.8;

  private final double start;
  private final double width;
  private final double[] cumulative;

  /**
   * From ln L at the edges of the cells. A cell takes its higher edge, since it may hold a narrow
   * peak.
   */
  Histogram(double start, double width, double[] atEdges) {
    this.start = start;
    this.width = width;
    double top = StatUtils.max(atEdges);
    cumulative = new double[atEdges.length];
    for (int i = 1; i < atEdges.length; i++) {
      double below = top - Math.max(atEdges[i - 1], atEdges[i]);
      cumulative[i] = cumulative[i - 1] + (below < 15 ? Math.exp(-TEMPER * below) : 0);
    }
    int cells = atEdges.length - 1;
    double total = cumulative[cells];
    Arrays.setAll(cumulative, i -> (1 - EVEN) * cumulative[i] / total + EVEN * i / cells);
  }

  /** The value below which a share of the density lies. */
  double quantile(double share) {
    int found = Arrays.binarySearch(cumulative, share);
    int cell = Math.min(cumulative.length - 2, found >= 0 ? found : -found - 2);
    return start
        + width * (cell + (share - cumulative[cell]) / (cumulative[cell + 1] - cumulative[cell]));
  }

  double density(double value) {
    int cell = Math.min(cumulative.length - 2, (int) ((value - start) / width));
    return (cumulative[cell + 1] - cumulative[cell]) / width;
  }
}
