package org.periastron.waveform.bank;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A cheap estimate of the mismatch between one sketch and many others: half the variance of their
 * phase difference once a straight line is taken out. It needs no sines, and reads one bin in five.
 */
final class PhaseMetric {
  private static final int STRIDE = 5;
  static final int POINTS = SketchGrid.BINS / STRIDE;

  /** The faint top of the band is left out: its phase may stray far at little cost to the match. */
  private static final double POWER_KEPT = 0.99;

  private final double[] weight = new double[POINTS];
  private final double[] phase = new double[POINTS];

  /** The frequencies, less their weighted mean, over their weighted standard deviation. */
  private final double[] centred = new double[POINTS];

  private final double bandwidth;

  PhaseMetric(SketchGrid grid, Sketch sketch) {
    double total = 0;
    for (int bin = 0; bin < sketch.end() && total < POWER_KEPT; bin++) {
      double power =
          sketch.amplitude()[bin] * sketch.amplitude()[bin] * Sketch.filled(bin, sketch.end());
      weight[point(bin)] += power;
      total += power;
    }
    double mean = 0;
    double square = 0;
    for (int i = 0; i < POINTS; i++) {
      weight[i] /= total;
      phase[i] = sketch.phase()[bin(i)];
      mean += weight[i] * grid.frequencies[bin(i)];
      square += weight[i] * Math.pow(grid.frequencies[bin(i)], 2);
    }
    bandwidth = Math.sqrt(Math.max(1e-6, square - mean * mean));
    for (int i = 0; i < POINTS; i++) {
      centred[i] = (grid.frequencies[bin(i)] - mean) / bandwidth;
    }
  }

  /** Writes the part of a sketch that the estimate reads. */
  static void pack(Sketch sketch, float[] into, int offset) {
    for (int i = 0; i < POINTS; i++) {
      into[offset + i] = sketch.phase()[bin(i)];
    }
  }

  double mismatch(float[] packed, int offset) {
    double mean = 0;
    double tilt = 0;
    double square = 0;
    for (int i = 0; i < POINTS; i++) {
      double difference = phase[i] - packed[offset + i];
      double weighted = weight[i] * difference;
      mean += weighted;
      tilt += weighted * centred[i];
      square += weighted * difference;
    }
    return (square - mean * mean - tilt * tilt) / 2;
  }

  /** The slope of that straight line, in radians a hertz. */
  double slope(Sketch other) {
    double tilt = 0;
    for (int i = 0; i < POINTS; i++) {
      tilt += weight[i] * centred[i] * (phase[i] - other.phase()[bin(i)]);
    }
    return tilt / bandwidth;
  }

  /** The difference as a vector whose squared length is twice the estimated mismatch. */
  double[] displacement(Sketch other) {
    double tilt = slope(other) * bandwidth;
    double[] rest = new double[POINTS];
    Arrays.setAll(rest, i -> phase[i] - other.phase()[bin(i)] - tilt * centred[i]);
    double mean = IntStream.range(0, POINTS).mapToDouble(i -> weight[i] * rest[i]).sum();
    Arrays.setAll(rest, i -> Math.sqrt(weight[i]) * (rest[i] - mean));
    return rest;
  }

  /** The same for a sketch that is packed. */
  double slope(float[] packed, int offset) {
    double tilt = 0;
    for (int i = 0; i < POINTS; i++) {
      tilt += weight[i] * centred[i] * (phase[i] - packed[offset + i]);
    }
    return tilt / bandwidth;
  }

  /** Of the frequency, weighted by the power. */
  double variance() {
    return bandwidth * bandwidth;
  }

  static int point(int bin) {
    return bin / STRIDE;
  }

  static int bin(int point) {
    return point * STRIDE + STRIDE / 2;
  }
}
