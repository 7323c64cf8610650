package org.periastron.search.refine;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.periastron.search.template.Bands;
import org.periastron.search.template.Grain;
import org.periastron.search.trigger.Correlation;
import org.periastron.waveform.bank.Template;

/**
 * How the phase of a template changes along each axis of its {@link Chart}, in the present noise.
 *
 * <p>A term is one band of one harmonic, with the share w of the power. A neighbour at the place x
 * has the phase Δ = Σ_a x_a g_a more in that term. The g_a are the {@link Tangent}'s slopes, less
 * what a change of phase, time or mean anomaly would do as well. One more axis is the time itself.
 * Σ w g_a g_b is the Fisher matrix for an SNR of 1 (Owen 1996).
 */
final class LocalMetric {
  static final int AXES = Chart.AXES + 1;
  private static final int TIME = Chart.AXES;

  /** The unit of the axis of time, in seconds. */
  private static final double TIME_UNIT = 0.005;

  /** A neighbour's end seldom lies further than this from the peak, in seconds. */
  private static final double USUAL_SHIFT = Grain.COARSE.longestShift / 3;

  /** A term with a smaller share of the power is left out. */
  private static final double FAINT = 2e-5;

  private static final int CORRECTIONS = 5;

  /** A template has reached its place once its phase is within this variance, in square radians. */
  private static final double NEAR_ENOUGH = 0.004;

  /** The weight of the chart's own distance while a place is being reached. */
  private static final double DAMPING = 0.003;

  /** Each term's index in the tangent. The dominant harmonic's terms come first. */
  final int[] terms;

  /** The g_a, by axis and then by term. */
  final double[][] axes = new double[AXES][];

  private final Chart chart;
  private final Tangent tangent;
  private final int[] lines;
  private final int dominantTerms;
  private final double[] weights;

  /** The Fisher matrices of the dominant harmonic, and of all harmonics. */
  private final RealMatrix dominantFisher;

  private final RealMatrix fisher;

  /**
   * What holds a place near the centre where the phase does not: a unit of each axis, and the shift
   * in time.
   */
  private final RealMatrix restraint;

  /** A template, which ends {@code seconds} after the peak. */
  record Reached(Template template, double seconds) {}

  LocalMetric(Tangent tangent, Correlation own) {
    this.tangent = tangent;
    chart = tangent.chart;
    lines = own.lines();
    IntToDoubleFunction variance = i -> own.variance()[i / Bands.COUNT][i % Bands.COUNT];
    double total = IntStream.range(0, tangent.phase.length).mapToDouble(variance).sum();
    terms =
        IntStream.range(0, tangent.phase.length)
            .filter(i -> variance.applyAsDouble(i) > FAINT * total)
            .toArray();
    dominantTerms = (int) Arrays.stream(terms).filter(i -> i < Bands.COUNT).count();
    weights = Arrays.stream(terms).mapToDouble(i -> variance.applyAsDouble(i) / total).toArray();
    // By axis, how many seconds later a neighbour ends for each unit.
    double[] shifts = new double[AXES];
    for (int axis = 0; axis < Chart.AXES; axis++) {
      axes[axis] = byTerm(tangent.slopes[axis]);
      shifts[axis] = flatten(axes[axis], true);
    }
    axes[TIME] = new double[terms.length];
    Arrays.setAll(axes[TIME], k -> -2 * Math.PI * TIME_UNIT * hertz(k));
    flatten(axes[TIME], false);
    shifts[TIME] = TIME_UNIT;
    dominantFisher = fisher(dominantTerms);
    fisher = fisher(terms.length);
    RealVector shift = new ArrayRealVector(shifts).mapDivide(USUAL_SHIFT);
    restraint = MatrixUtils.createRealIdentityMatrix(AXES).add(shift.outerProduct(shift));
  }

  /**
   * Places whose dominant phase has about this variance along each direction that it depends on.
   * The time is not varied.
   */
  Cloud cloud(double phaseVariance) {
    return new Cloud(
        chart,
        dominantFisher
            .scalarMultiply(1 / phaseVariance)
            .add(restraint)
            .getSubMatrix(0, TIME - 1, 0, TIME - 1));
  }

  /**
   * The template whose true phase comes nearest to the linear model's at a place. The two differ,
   * since the valleys of the mismatch are curved; Gauss-Newton steps close the gap.
   */
  Optional<Reached> reach(double[] target) {
    Reached best = null;
    double least = Double.POSITIVE_INFINITY;
    double[] place = target.clone();
    RealMatrix curvature = fisher.add(restraint.scalarMultiply(DAMPING));
    for (int round = 0; round < CORRECTIONS && least > NEAR_ENOUGH; round++) {
      Optional<Template> template = chart.at(place);
      Optional<double[]> phase = template.flatMap(tangent::phaseOf);
      if (phase.isEmpty()) {
        break;
      }
      double[] miss = byTerm(MathArrays.ebeSubtract(phase.get(), tangent.phase));
      double seconds = flatten(miss, true) + TIME_UNIT * target[TIME];
      double[] pull = new double[AXES];
      double variance = 0;
      for (int k = 0; k < terms.length; k++) {
        for (int axis = 0; axis < TIME; axis++) {
          miss[k] -= target[axis] * axes[axis][k];
        }
        for (int axis = 0; axis < AXES; axis++) {
          pull[axis] -= weights[k] * miss[k] * axes[axis][k];
        }
        variance += weights[k] * miss[k] * miss[k];
      }
      if (variance < least) {
        least = variance;
        best = new Reached(template.get(), seconds);
      }
      place = step(place, curvature, pull);
    }
    return Optional.ofNullable(best);
  }

  /** One step of Fisher scoring, from a place with an SNR² and the derivatives of SNR² / 2. */
  double[] uphill(double[] from, double squaredSnr, double[] gradient) {
    return step(from, fisher.scalarMultiply(squaredSnr).add(restraint), gradient);
  }

  /**
   * A Newton step. An axis that would leave the box is held at its edge, and the rest are solved
   * again.
   */
  private double[] step(double[] from, RealMatrix curvature, double[] gradient) {
    RealMatrix matrix = curvature.copy();
    RealVector wanted = new ArrayRealVector(gradient);
    double[] to = from;
    for (int held = 0; held <= Chart.AXES; held++) {
      to =
          MathArrays.ebeAdd(
              from, new LUDecomposition(matrix, 0).getSolver().solve(wanted).toArray());
      int worst = -1;
      double furthest = 1e-9;
      for (int axis = 0; axis < Chart.AXES; axis++) {
        double inside = Math.max(chart.low[axis], Math.min(chart.high[axis], to[axis]));
        if (Math.abs(inside - to[axis]) > furthest) {
          furthest = Math.abs(inside - to[axis]);
          worst = axis;
        }
        to[axis] = inside;
      }
      if (worst < 0) {
        break;
      }
      matrix.setRow(worst, new double[AXES]);
      matrix.setEntry(worst, worst, 1);
      wanted.setEntry(worst, to[worst] - from[worst]);
    }
    return to;
  }

  /**
   * Takes out of a phase the constant that best fits its dominant harmonic, with the slope in
   * frequency too if {@code tilt}, and then the mean anomaly that best fits its side harmonics.
   *
   * @return the shift in time that the slope stands for, in seconds
   */
  private double flatten(double[] phase, boolean tilt) {
    double total = 0;
    double meanHertz = 0;
    double meanPhase = 0;
    for (int k = 0; k < dominantTerms; k++) {
      total += weights[k];
      meanHertz += weights[k] * hertz(k);
      meanPhase += weights[k] * phase[k];
    }
    meanHertz /= total;
    meanPhase /= total;
    double covariance = 0;
    double spread = Double.MIN_NORMAL;
    for (int k = 0; tilt && k < dominantTerms; k++) {
      covariance += weights[k] * (hertz(k) - meanHertz) * (phase[k] - meanPhase);
      spread += weights[k] * Math.pow(hertz(k) - meanHertz, 2);
    }
    double slope = covariance / spread;
    double along = 0;
    double norm = Double.MIN_NORMAL;
    for (int k = 0; k < terms.length; k++) {
      phase[k] -= meanPhase + slope * (hertz(k) - meanHertz);
      along += weights[k] * side(k) * phase[k];
      norm += weights[k] * side(k) * side(k);
    }
    for (int k = dominantTerms; k < terms.length; k++) {
      phase[k] -= side(k) * along / norm;
    }
    return slope / (2 * Math.PI);
  }

  private RealMatrix fisher(int count) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(AXES, AXES);
    for (int a = 0; a < AXES; a++) {
      for (int b = 0; b <= a; b++) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
          sum += weights[k] * axes[a][k] * axes[b][k];
        }
        matrix.setEntry(a, b, sum);
        matrix.setEntry(b, a, sum);
      }
    }
    return matrix;
  }

  private double[] byTerm(double[] values) {
    double[] picked = new double[terms.length];
    Arrays.setAll(picked, k -> values[terms[k]]);
    return picked;
  }

  private double hertz(int term) {
    return Bands.centre(terms[term] % Bands.COUNT);
  }

  /** j - 2. */
  private int side(int term) {
    return lines[terms[term] / Bands.COUNT] - 2;
  }
}
