package org.periastron.search.sampling;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.periastron.waveform.bank.Range;

/**
 * A density about one place, to draw from. It is a Gaussian in the axes in which the phase is
 * linear, written as a chain: each axis is normal about a mean that is linear in the axes before
 * it. An axis that is squared is drawn as its root.
 */
final class Bump {
  private static final int AXES = Coordinates.AXES;

  /** A bump's standard deviation is at most this share of the prior's width. */
  private static final double WIDEST = 0.25;

  /** The density is taken as zero this many standard deviations out. */
  private static final double FAR = 7;

  private final double[] centre;
  private final double[] widths;
  private final int[] free;
  private final Range[] squaredRanges;
  private final double[][] slopes = new double[AXES][AXES];
  private final double[] deviations = new double[AXES];

  /**
   * Shapes a bump.
   *
   * @param fisher at an SNR of 1, over the free axes and then the nuisances
   * @param sharpness the SNR² that the bump is to fit
   */
  Bump(Coordinates coordinates, double[] centre, double[][] fisher, double sharpness) {
    this.centre = centre;
    widths = coordinates.widths(centre);
    free = IntStream.range(0, AXES).filter(coordinates::isFree).toArray();
    squaredRanges =
        IntStream.range(0, Coordinates.SQUARED)
            .mapToObj(coordinates::squaredRange)
            .toArray(Range[]::new);
    double[][] P =
        Arrays.stream(fisher).map(row -> MathArrays.scale(sharpness, row)).toArray(double[][]::new);
    for (int i = 0; i < P.length; i++) {
      // A nuisance that the template does not depend on would make the matrix singular.
      P[i][i] += i < free.length ? Math.pow(WIDEST * widths[free[i]], -2) : 1e-6;
    }
    // Eliminating a variable from a precision matrix marginalises over it.
    for (int i = P.length - 1; i >= 0; i--) {
      double pivot =
          i < free.length
              ? Math.max(P[i][i], Math.pow(WIDEST * widths[free[i]], -2))
              : Math.max(P[i][i], 1e-6);
      for (int k = 0; k < i; k++) {
        for (int m = 0; m < i; m++) {
          P[k][m] -= P[k][i] * P[i][m] / pivot;
        }
        if (i < free.length) {
          slopes[free[i]][free[k]] = -P[i][k] / pivot;
        }
      }
      if (i < free.length) {
        deviations[free[i]] = 1 / Math.sqrt(pivot);
      }
    }
  }

  double[] draw(SplittableRandom random) {
    double[] place = centre.clone();
    for (int axis : free) {
      put(place, axis, random.nextGaussian());
    }
    return place;
  }

  /** The prior's width along the i-th free axis, in standard deviations. */
  double room(int i) {
    return widths[free[i]] / deviations[free[i]];
  }

  /** How many axes are free. */
  int size() {
    return free.length;
  }

  /**
   * The place that is so many standard deviations along each free axis.
   *
   * @param within null, or a prior at whose edge each axis stops. The later axes then follow the
   *     ridge along that edge.
   */
  double[] at(double[] deviates, @Nullable Coordinates within) {
    double[] place = centre.clone();
    for (int i = 0; i < free.length; i++) {
      put(place, free[i], deviates[i]);
      place[free[i]] =
          within != null
              ? within.clamped(place, free[i])
              : free[i] < Coordinates.SQUARED ? Math.abs(place[free[i]]) : place[free[i]];
    }
    return place;
  }

  private void put(double[] place, int axis, double deviate) {
    double mean = mean(place, axis);
    place[axis] = middle(axis, mean) + deviation(axis, mean) * deviate;
  }

  /** About how many such bumps would fill the prior. */
  double countToFill() {
    return Arrays.stream(free)
        .mapToDouble(axis -> WIDEST * widths[axis] / deviations[axis])
        .reduce(1, (a, b) -> a * b);
  }

  double density(double[] place) {
    double squares = squaredDistance(place, FAR);
    if (squares > FAR * FAR) {
      return 0;
    }
    double norm = 1;
    for (int axis : free) {
      norm *=
          Math.sqrt(2 * Math.PI)
              * (axis < Coordinates.SQUARED
                  ? deviation(axis, mean(place, axis))
                  : deviations[axis]);
    }
    return Math.exp(-squares / 2) / norm;
  }

  /** Whether a place is within so many standard deviations. */
  boolean reaches(double[] place, double distance) {
    return squaredDistance(place, distance) <= distance * distance;
  }

  /** In standard deviations. The sum stops once it is past {@code most}. */
  private double squaredDistance(double[] place, double most) {
    double squares = 0;
    // The last axis is the thinnest, and so the quickest to show that a place is far off.
    for (int i = free.length - 1; i >= 0 && squares <= most * most; i--) {
      double mean = mean(place, free[i]);
      double u = (place[free[i]] - middle(free[i], mean)) / deviation(free[i], mean);
      squares += u * u;
    }
    return squares;
  }

  /** The mean of an axis once it is linear, given the axes before it. */
  private double mean(double[] place, int axis) {
    double mean = Coordinates.linear(centre, axis);
    for (int before = 0; before < axis; before++) {
      mean +=
          slopes[axis][before]
              * (Coordinates.linear(place, before) - Coordinates.linear(centre, before));
    }
    return axis < Coordinates.SQUARED
        ? Math.max(squaredRanges[axis].low(), Math.min(squaredRanges[axis].high(), mean))
        : mean;
  }

  private static double middle(int axis, double mean) {
    return axis < Coordinates.SQUARED ? Math.sqrt(mean) : mean;
  }

  private double deviation(int axis, double mean) {
    double sigma = deviations[axis];
    return axis < Coordinates.SQUARED
        ? sigma / Math.sqrt(Math.max(1.5 * sigma, 4 * mean - sigma))
        : sigma;
  }
}
