package org.periastron.waveform.bank;

import java.util.Arrays;
import java.util.List;
import org.periastron.waveform.signal.Phasor;

/**
 * The match of two sketches by the sum of their harmonics, as the search forms it:
 *
 * <pre>max over t and l of |Σ_j exp(i (j - 2) l) ⟨a_j|b_j⟩(t)| / √(P_a P_b)</pre>
 *
 * <p>P is the power of all a sketch's harmonics. Products of different harmonics are left out,
 * since they average to nothing over the signal's mean anomaly. Newton's method finds t and l.
 */
final class HarmonicMatch {
  private static final int ITERATIONS = 5;

  /** The mean anomaly is first tried at so many values. */
  private static final int ANOMALIES = 16;

  /** For each harmonic, the sums of z, f z and f² z, each as a real and an imaginary part. */
  private final double[] sums = new double[6 * 8];

  private final int[] turns = new int[8];
  private final double[] z = new double[2];
  private final double[] frequencies;
  private int count;
  private double slope;
  private double anomaly;

  /** What the last step of Newton's method expects to add to the size of the sum. */
  private double gain;

  private HarmonicMatch(double[] frequencies, double slope) {
    this.frequencies = frequencies;
    this.slope = slope;
  }

  /**
   * {@code slope} is a guess at the time, in radians a hertz. A match that cannot reach {@code
   * wanted} is given up early.
   */
  static double of(Sketch a, Sketch b, double[] frequencies, double slope, double wanted) {
    double powerA = 1;
    double powerB = 1;
    double sidesAtMost = 0;
    for (Sketch.Side side : b.sides()) {
      powerB += side.power();
    }
    for (Sketch.Side side : a.sides()) {
      powerA += side.power();
      for (Sketch.Side other : b.sides()) {
        sidesAtMost += side.j() == other.j() ? Math.sqrt(side.power() * other.power()) : 0;
      }
    }
    double norm = Math.sqrt(powerA * powerB);
    double dominantAtMost = 0;
    for (int bin = 0; bin < a.amplitude().length; bin++) {
      dominantAtMost += a.amplitude()[bin] * b.amplitude()[bin];
    }
    if (dominantAtMost + sidesAtMost < wanted * norm) {
      return 0;
    }
    HarmonicMatch match = new HarmonicMatch(frequencies, slope);
    double dominant = match.climb(a, b, false, wanted * norm - sidesAtMost);
    return (sidesAtMost == 0 || dominant + sidesAtMost < wanted * norm
            ? dominant
            : match.climb(a, b, true, wanted * norm))
        / norm;
  }

  private double climb(Sketch a, Sketch b, boolean withSides, double wanted) {
    double best = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      count = 0;
      add(
          2,
          a.amplitude(),
          a.phase(),
          b.amplitude(),
          b.phase(),
          0,
          (int) Math.min(a.end(), b.end()));
      for (Sketch.Side one : withSides ? a.sides() : List.<Sketch.Side>of()) {
        for (Sketch.Side other : b.sides()) {
          if (one.j() == other.j()) {
            add(
                one.j(),
                one.amplitude(),
                one.phase(),
                other.amplitude(),
                other.phase(),
                Math.max(one.from(), other.from()),
                Math.min(one.to(), other.to()));
          }
        }
      }
      if (withSides && iteration == 0) {
        scanAnomalies();
      }
      best = Math.max(best, step());
      if (gain < 1e-4 || best + 2 * gain + 0.002 < wanted) {
        break;
      }
    }
    return best;
  }

  private void add(
      int j, float[] sizeA, float[] phaseA, float[] sizeB, float[] phaseB, int from, int to) {
    int at = 6 * count;
    turns[count++] = j - 2;
    Arrays.fill(sums, at, at + 6, 0);
    for (int bin = from; bin < to; bin++) {
      double f = frequencies[bin];
      Phasor.put(sizeA[bin] * sizeB[bin], 0, (double) phaseA[bin] - phaseB[bin] - slope * f, z, 0);
      sums[at] += z[0];
      sums[at + 1] += z[1];
      sums[at + 2] += f * z[0];
      sums[at + 3] += f * z[1];
      sums[at + 4] += f * f * z[0];
      sums[at + 5] += f * f * z[1];
    }
  }

  private void scanAnomalies() {
    double highest = -1;
    for (int i = 0; i < ANOMALIES; i++) {
      double l = 2 * Math.PI * i / ANOMALIES;
      double re = 0;
      double im = 0;
      for (int h = 0; h < count; h++) {
        Phasor.put(sums[6 * h], sums[6 * h + 1], turns[h] * l, z, 0);
        re += z[0];
        im += z[1];
      }
      if (re * re + im * im > highest) {
        highest = re * re + im * im;
        anomaly = l;
      }
    }
  }

  /**
   * Returns the size of the sum as it stands, and moves the time and the anomaly towards its top.
   */
  private double step() {
    // The sum, then the same weighted by f, f², k, k f and k², where k = j - 2.
    double[] s = new double[12];
    for (int h = 0; h < count; h++) {
      for (int power = 0; power < 3; power++) {
        Phasor.put(sums[6 * h + 2 * power], sums[6 * h + 2 * power + 1], turns[h] * anomaly, z, 0);
        for (int part = 0; part < 2; part++) {
          s[2 * power + part] += z[part];
          if (power < 2) {
            s[6 + 2 * power + part] += turns[h] * z[part];
          }
          if (power == 0) {
            s[10 + part] += turns[h] * turns[h] * z[part];
          }
        }
      }
    }
    double size = Math.sqrt(dot(s, 0, 0));
    double byTime = s[0] * s[3] - s[1] * s[2];
    double byAnomaly = s[1] * s[6] - s[0] * s[7];
    double tt = dot(s, 0, 4) - dot(s, 2, 2);
    double tl = dot(s, 2, 6) - dot(s, 0, 8);
    double ll = count == 1 ? 1 : dot(s, 0, 10) - dot(s, 6, 6);
    double determinant = tt * ll - tl * tl;
    gain = 0;
    if (tt > 0 && determinant > 0) {
      double later = (ll * byTime - tl * byAnomaly) / determinant;
      double further = (tt * byAnomaly - tl * byTime) / determinant;
      gain = (later * byTime + further * byAnomaly) / (2 * size);
      slope += later;
      anomaly += further;
    }
    return size;
  }

  private static double dot(double[] s, int a, int b) {
    return s[a] * s[b] + s[a + 1] * s[b + 1];
  }
}
