package org.periastron.waveform.bank;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * How many templates a region needs, without placing any.
 *
 * <p>At a random point, the phase's derivatives say how many template spacings the region is across
 * in each principal direction. Their product, with thin directions counting as one, is the size the
 * bank would have if it were like that everywhere; the estimate is its mean.
 */
final class SizeEstimate {
  private static final int POINTS = 400;
  private static final double STEP = 1e-4;

  /**
   * The typical spacing of a stochastic bank, in units of the distance that one template covers.
   */
  private static final double SPACING = 1.25;

  private SizeEstimate() {}

  /** Zero if the region has no binary with an inspiral in the band. */
  static long of(Region region, SketchGrid grid, ToDoubleFunction<Template> match) {

    double[] sizes =
        IntStream.range(0, POINTS)
            .parallel()
            .mapToDouble(
                i -> {
                  double[] point =
                      new SplittableRandom(i).doubles(Region.DIMENSIONS, 0, 1 - STEP).toArray();
                  point[0] = (i + 0.5) / POINTS;
                  return localSize(region, grid, point, match);
                })
            .toArray();
    return (long) Math.ceil(Arrays.stream(sizes).sum() / POINTS);
  }

  private static double localSize(
      Region region, SketchGrid grid, double[] point, ToDoubleFunction<Template> match) {
    Optional<Sketch> here = region.at(point).flatMap(grid::sketch);
    if (here.isEmpty()) {
      return 0;
    }
    double minimalMatch = match.applyAsDouble(here.get().template());
    double spacing = SPACING * Math.sqrt(2 * (1 - minimalMatch));
    HarmonicMetric metric = new HarmonicMetric(grid, here.get());
    double[][] steps = new double[Region.DIMENSIONS][];
    for (int axis = 0; axis < steps.length; axis++) {
      double[] moved = point.clone();
      moved[axis] += STEP;
      Sketch there = region.at(moved).flatMap(grid::sketch).orElse(here.get());
      double[] displacement = metric.displacement(there);
      steps[axis] = Arrays.copyOf(displacement, displacement.length + 1);
      // Heavy binaries differ less in phase than in where they end. Cutting off a share of the
      // power costs half that share in match.
      double cutOff =
          Math.pow(here.get().amplitude()[(int) Math.ceil(here.get().end()) - 1], 2)
              * (there.end() - here.get().end());
      steps[axis][displacement.length] = cutOff / 2 * Math.sqrt(2 / (1 - minimalMatch));
    }
    double[] widths =
        new SingularValueDecomposition(new Array2DRowRealMatrix(steps, false)).getSingularValues();
    return Arrays.stream(widths)
        .map(width -> Math.hypot(1, width / STEP / spacing))
        .reduce(1, (a, b) -> a * b);
  }
}
