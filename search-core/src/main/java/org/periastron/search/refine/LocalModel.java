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
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Correlation;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.signal.Phasor;

/**
 * The SNR of the templates near a peak's own, at that instant alone. Not thread-safe.
 *
 * <p>A term is one band of one harmonic, with the correlation B and the share w of the power. A
 * neighbour at the place x has the phase Δ = Σ_a x_a g_a more in that term, and so
 *
 * <pre>z(x, l) = Σ B exp(-iΔ - i (j - 2) l) / σ(l)</pre>
 *
 * <p>The g_a are the {@link Tangent}'s slopes, less what a change of phase, time or mean anomaly
 * would do as well. One more axis is the time itself. Σ w g_a g_b is the Fisher matrix for an SNR
 * of 1 (Owen 1996).
 */
final class LocalModel {
  static final int AXES = Chart.AXES + 1;

  private static final int TIME = Chart.AXES;

  /** The unit of the axis of time, in seconds. */
  private static final double TIME_UNIT = 0.005;

  /** A neighbour's end seldom lies further than this from the peak, in seconds. */
  private static final double USUAL_SHIFT = Partitioning.LONGEST_SHIFT / 3;

  /** A term with a smaller share of the power is left out. */
  private static final double FAINT = 2e-5;

  /** The cosine and sine of each of STEPS angles. The nearest is good to 0.003 rad. */
  private static final int STEPS = 1024;

  private static final double[] CIRCLE =
      IntStream.range(0, 2 * STEPS)
          .mapToDouble(i -> Math.cos(2 * Math.PI * (i >> 1) / STEPS - (i & 1) * Math.PI / 2))
          .toArray();

  private static final int POLISHES = 4;
  private static final int CORRECTIONS = 5;

  /** A template has reached its place once its phase is within this variance, in square radians. */
  private static final double NEAR_ENOUGH = 0.004;

  /** The weight of the chart's own distance while a place is being reached. */
  private static final double DAMPING = 0.003;

  final Chart chart;

  private final Tangent tangent;
  private final Correlation own;

  /** Each term's index in the tangent. The dominant harmonic's terms come first. */
  private final int[] terms;

  private final int dominantTerms;
  private final double[] weights;
  private final double[][] axes = new double[AXES][];

  /** By axis, how many seconds later a neighbour ends for each unit. */
  private final double[] shifts = new double[AXES];

  /** The Fisher matrices of the dominant harmonic, and of all harmonics. */
  private final RealMatrix dominantFisher;

  private final RealMatrix fisher;

  /** A place, with its best mean anomaly in the steps of a {@link Correlation}, and its SNR². */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(double[] place, int anomaly, double squaredSnr) {}

  /** A template, which ends {@code seconds} after the peak. */
  record Reached(Template template, double seconds) {}

  LocalModel(Tangent tangent, Correlation own) {
    this.tangent = tangent;
    this.own = own;
    chart = tangent.chart;
    IntToDoubleFunction variance = i -> own.variance()[i / Bands.COUNT][i % Bands.COUNT];
    double total = IntStream.range(0, tangent.phase.length).mapToDouble(variance).sum();
    terms =
        IntStream.range(0, tangent.phase.length)
            .filter(i -> variance.applyAsDouble(i) > FAINT * total)
            .toArray();
    dominantTerms = (int) Arrays.stream(terms).filter(i -> i < Bands.COUNT).count();
    weights = Arrays.stream(terms).mapToDouble(i -> variance.applyAsDouble(i) / total).toArray();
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
  }

  /**
   * The inverse covariance of places whose dominant phase has about this variance along each
   * direction that it depends on. The time is not varied.
   */
  RealMatrix precision(double phaseVariance) {
    return dominantFisher
        .scalarMultiply(1 / phaseVariance)
        .add(restraint())
        .getSubMatrix(0, TIME - 1, 0, TIME - 1);
  }

  /** For each term, the real and imaginary parts of exp(-iΔ). */
  double[] turns(double[] place) {
    double[] turns = new double[2 * terms.length];
    double[] angles = new double[terms.length];
    for (int axis = 0; axis < AXES; axis++) {
      double x = place[axis];
      double[] slope = axes[axis];
      for (int k = 0; x != 0 && k < angles.length; k++) {
        angles[k] -= x * slope[k];
      }
    }
    for (int k = 0; k < terms.length; k++) {
      // Adding whole turns makes the cast round every angle the same way.
      int step = (int) (angles[k] * (STEPS / (2 * Math.PI)) + (STEPS << 16) + 0.5) & (STEPS - 1);
      turns[2 * k] = CIRCLE[2 * step];
      turns[2 * k + 1] = CIRCLE[2 * step + 1];
    }
    return turns;
  }

  Point at(double[] place) {
    double[] sums = sums(own, turns(place));
    Point best = new Point(place, 0, squaredSnr(own, 0, sums));
    for (int anomaly = 1; own.lines().length > 1 && anomaly < Correlation.ANOMALIES; anomaly++) {
      double squared = squaredSnr(own, anomaly, sums);
      best = squared > best.squaredSnr ? new Point(place, anomaly, squared) : best;
    }
    return best;
  }

  /** A neighbour's SNR² in any correlation of the peak's template, such as another detector's. */
  double squaredSnr(Correlation data, double[] turns, int anomaly) {
    return squaredSnr(data, anomaly, sums(data, turns));
  }

  /** Climbs from a point to the top of its hill, within the chart's box, by Fisher scoring. */
  Point polish(Point start) {
    Point best = start;
    for (int round = 0; round < POLISHES; round++) {
      RealMatrix curvature = fisher.scalarMultiply(best.squaredSnr).add(restraint());
      Point next = at(step(best.place, curvature, gradient(best)));
      if (!(next.squaredSnr > best.squaredSnr + 0.02)) {
        return next.squaredSnr > best.squaredSnr ? next : best;
      }
      best = next;
    }
    return best;
  }

  /**
   * The template whose true phase comes nearest to the linear model's at a place. The two differ,
   * since the valleys of the mismatch are curved; Gauss-Newton steps close the gap.
   */
  Optional<Reached> reach(double[] target) {
    Reached best = null;
    double least = Double.POSITIVE_INFINITY;
    double[] place = target.clone();
    RealMatrix curvature = fisher.add(restraint().scalarMultiply(DAMPING));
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

  /** The derivatives of SNR² / 2. */
  private double[] gradient(Point point) {
    double[] turns = turns(point.place);
    double[] sum = new double[2];
    double[][] moments = new double[AXES][2];
    double[] z = new double[2];
    for (int k = 0; k < terms.length; k++) {
      int h = terms[k] / Bands.COUNT;
      double re = own.real()[h][terms[k] % Bands.COUNT];
      double im = own.imaginary()[h][terms[k] % Bands.COUNT];
      Phasor.put(
          re * turns[2 * k] - im * turns[2 * k + 1],
          re * turns[2 * k + 1] + im * turns[2 * k],
          angle(h, point.anomaly),
          z,
          0);
      for (int part = 0; part < 2; part++) {
        sum[part] += z[part];
        for (int axis = 0; axis < AXES; axis++) {
          moments[axis][part] += axes[axis][k] * z[part];
        }
      }
    }
    double[] gradient = new double[AXES];
    Arrays.setAll(
        gradient,
        axis ->
            (sum[0] * moments[axis][1] - sum[1] * moments[axis][0]) / own.totals()[point.anomaly]);
    return gradient;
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
   * What holds a place near the centre where the phase does not: a unit of each axis, and the shift
   * in time.
   */
  private RealMatrix restraint() {
    RealVector shift = new ArrayRealVector(shifts).mapDivide(USUAL_SHIFT);
    return MatrixUtils.createRealIdentityMatrix(AXES).add(shift.outerProduct(shift));
  }

  /** By harmonic, the real and imaginary parts of Σ B exp(-iΔ). */
  private double[] sums(Correlation data, double[] turns) {
    double[] sums = new double[2 * data.lines().length];
    for (int h = 0, k = 0; h < data.lines().length; h++) {
      float[] real = data.real()[h];
      float[] imaginary = data.imaginary()[h];
      double re = 0;
      double im = 0;
      for (int first = h * Bands.COUNT; k < terms.length && terms[k] < first + Bands.COUNT; k++) {
        int band = terms[k] - first;
        re += real[band] * turns[2 * k] - imaginary[band] * turns[2 * k + 1];
        im += real[band] * turns[2 * k + 1] + imaginary[band] * turns[2 * k];
      }
      sums[2 * h] = re;
      sums[2 * h + 1] = im;
    }
    return sums;
  }

  private double squaredSnr(Correlation data, int anomaly, double[] sums) {
    double re = sums[0];
    double im = sums[1];
    for (int h = 1; h < data.lines().length; h++) {
      int at =
          2 * (((2 - data.lines()[h]) * anomaly * (STEPS / Correlation.ANOMALIES)) & (STEPS - 1));
      re += sums[2 * h] * CIRCLE[at] - sums[2 * h + 1] * CIRCLE[at + 1];
      im += sums[2 * h] * CIRCLE[at + 1] + sums[2 * h + 1] * CIRCLE[at];
    }
    return (re * re + im * im) / data.totals()[anomaly];
  }

  private double angle(int harmonic, int anomaly) {
    return (2 - own.lines()[harmonic]) * anomaly * (2 * Math.PI / Correlation.ANOMALIES);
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
    return own.lines()[terms[term] / Bands.COUNT] - 2;
  }
}
