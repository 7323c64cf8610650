package org.periastron.search.refine;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.periastron.search.template.Bands;
import org.periastron.search.trigger.Correlation;
import org.periastron.waveform.signal.Phasor;

/**
 * The SNR of the templates near a peak's own, at that instant alone. Not thread-safe.
 *
 * <p>With B the peak's correlation in a term of the {@link LocalMetric}, and Δ the phase that a
 * neighbour at the place x has more in that term,
 *
 * <pre>z(x, l) = Σ B exp(-iΔ - i (j - 2) l) / σ(x, l)</pre>
 */
final class LocalModel {
  private static final int AXES = LocalMetric.AXES;

  /** The cosine and sine of each of STEPS angles. The nearest is good to 0.003 rad. */
  private static final int STEPS = 1024;

  private static final double[] CIRCLE =
      IntStream.range(0, 2 * STEPS)
          .mapToDouble(i -> Math.cos(2 * Math.PI * (i >> 1) / STEPS - (i & 1) * Math.PI / 2))
          .toArray();

  private static final int POLISHES = 4;

  final LocalMetric metric;
  private final Correlation own;
  private final LocalNorm norm;
  private final int[] terms;
  private final double[][] axes;

  /** A place, with its best mean anomaly in the steps of a {@link Correlation}, and its SNR². */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(double[] place, int anomaly, double squaredSnr) {}

  /** A point that is ready to meet other data. */
  @SuppressWarnings("ArrayRecordComponent")
  record Turned(double[] turns, int anomaly) {}

  LocalModel(Tangent tangent, Correlation own) {
    this.own = own;
    metric = new LocalMetric(tangent, own);
    terms = metric.terms;
    axes = metric.axes;
    norm = new LocalNorm(own, terms);
  }

  /** For each term, the real and imaginary parts of exp(-iΔ). */
  private double[] turns(double[] place) {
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
    double[] turns = turns(place);
    double[] sums = sums(own, turns);
    double[] norms = norm.at(turns);
    Point best = new Point(place, 0, power(sums, 0) / norms[0]);
    for (int anomaly = 1; own.lines().length > 1 && anomaly < Correlation.ANOMALIES; anomaly++) {
      double squared = power(sums, anomaly) / norms[anomaly];
      best = squared > best.squaredSnr ? new Point(place, anomaly, squared) : best;
    }
    return best;
  }

  /**
   * The SNR² of each neighbour in any correlation of the peak's template, such as another
   * detector's.
   */
  ToDoubleFunction<Turned> in(Correlation data) {
    LocalNorm theirs = new LocalNorm(data, terms);
    return each ->
        power(sums(data, each.turns), each.anomaly) / theirs.at(each.turns)[each.anomaly];
  }

  Turned turned(Point point) {
    return new Turned(turns(point.place), point.anomaly);
  }

  /** Climbs from a point to the top of its hill, within the chart's box, by Fisher scoring. */
  Point polish(Point start) {
    Point best = start;
    for (int round = 0; round < POLISHES; round++) {
      Point next = at(metric.uphill(best.place, best.squaredSnr, gradient(best)));
      if (!(next.squaredSnr > best.squaredSnr + 0.02)) {
        return next.squaredSnr > best.squaredSnr ? next : best;
      }
      best = next;
    }
    return best;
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

  /** |z|² σ² at a mean anomaly, from the sums by harmonic. */
  private double power(double[] sums, int anomaly) {
    double re = sums[0];
    double im = sums[1];
    for (int h = 1; h < own.lines().length; h++) {
      double cos = Correlation.cos((2 - own.lines()[h]) * anomaly);
      double sin = Correlation.sin((2 - own.lines()[h]) * anomaly);
      re += sums[2 * h] * cos - sums[2 * h + 1] * sin;
      im += sums[2 * h] * sin + sums[2 * h + 1] * cos;
    }
    return re * re + im * im;
  }

  private double angle(int harmonic, int anomaly) {
    return (2 - own.lines()[harmonic]) * anomaly * (2 * Math.PI / Correlation.ANOMALIES);
  }
}
