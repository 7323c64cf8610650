package org.periastron.waveform.bank;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The {@link PhaseMetric} of the dominant harmonic, with the loss in the side harmonics added.
 * Harmonic 3 stands for all of them: it is the strongest, and the others fall out of step with it.
 * The mean anomaly takes up its constant phase, but its time is the dominant harmonic's.
 */
final class HarmonicMetric {
  /** The dominant phases, the root of the side harmonics' power, and the phases of harmonic 3. */
  static final int SIZE = 2 * PhaseMetric.POINTS + 1;

  private static final int POWER = PhaseMetric.POINTS;

  private final PhaseMetric dominant;
  private final float[] own = new float[SIZE];
  private final double[] weight = new double[PhaseMetric.POINTS];

  /** The frequencies, less their mean over harmonic 3. */
  private final double[] centred = new double[PhaseMetric.POINTS];

  private double variance;

  HarmonicMetric(SketchGrid grid, Sketch sketch) {
    dominant = new PhaseMetric(grid, sketch);
    pack(sketch, own, 0);
    third(sketch)
        .ifPresent(
            side -> {
              for (int bin = side.from(); bin < side.to(); bin++) {
                weight[PhaseMetric.point(bin)] +=
                    side.amplitude()[bin] * side.amplitude()[bin] / side.power();
              }
              double mean = 0;
              for (int i = 0; i < weight.length; i++) {
                mean += weight[i] * grid.frequencies[PhaseMetric.bin(i)];
              }
              for (int i = 0; i < weight.length; i++) {
                centred[i] = grid.frequencies[PhaseMetric.bin(i)] - mean;
                variance += weight[i] * centred[i] * centred[i];
              }
            });
  }

  /** Writes the part of a sketch that the estimate reads. */
  static void pack(Sketch sketch, float[] into, int offset) {
    PhaseMetric.pack(sketch, into, offset);
    into[offset + POWER] = 0;
    third(sketch)
        .ifPresent(
            side -> {
              into[offset + POWER] =
                  (float) Math.sqrt(sketch.sides().stream().mapToDouble(Sketch.Side::power).sum());
              for (int i = 0; i < PhaseMetric.POINTS; i++) {
                into[offset + POWER + 1 + i] =
                    side.phase()[
                        Math.max(side.from(), Math.min(side.to() - 1, PhaseMetric.bin(i)))];
              }
            });
  }

  /** Once it is sure to be over a limit, it may come out as any value over that. */
  double mismatch(float[] packed, int offset, double limit) {
    double alone = dominant.mismatch(packed, offset);
    double a = own[POWER];
    double b = packed[offset + POWER];
    if (a + b == 0 || alone > limit * (1 + a * a)) {
      return alone;
    }
    double mean = 0;
    double tilt = 0;
    double square = 0;
    for (int i = 0; i < weight.length; i++) {
      double difference = own[POWER + 1 + i] - packed[offset + POWER + 1 + i];
      double weighted = weight[i] * difference;
      mean += weighted;
      tilt += weighted * centred[i];
      square += weighted * difference;
    }
    // The best time lies between the dominant harmonic's, at a slope s, and that of harmonic 3.
    double s = dominant.slope(packed, offset);
    double pull = tilt - s * variance;
    double side =
        square
            - mean * mean
            - 2 * s * tilt
            + s * s * variance
            - pull * pull / (variance + dominant.variance() / (a * b));
    return 1 - (1 - alone + a * b / (1 + side / 2)) / Math.sqrt((1 + a * a) * (1 + b * b));
  }

  double slope(Sketch other) {
    return dominant.slope(other);
  }

  /**
   * The difference from a sketch close by, as a vector whose squared length is twice the estimated
   * mismatch.
   */
  double[] displacement(Sketch other) {
    double[] alone = dominant.displacement(other);
    if (own[POWER] == 0) {
      return alone;
    }
    float[] packed = new float[SIZE];
    pack(other, packed, 0);
    double slope = dominant.slope(other);
    double[] side = new double[weight.length];
    Arrays.setAll(
        side,
        i ->
            packed[POWER] == 0
                ? 0
                : own[POWER + 1 + i] - packed[POWER + 1 + i] - slope * centred[i]);
    double mean = IntStream.range(0, side.length).mapToDouble(i -> weight[i] * side[i]).sum();
    Arrays.setAll(side, i -> own[POWER] * Math.sqrt(weight[i]) * (side[i] - mean));
    return DoubleStream.concat(Arrays.stream(alone), Arrays.stream(side))
        .map(x -> x / Math.hypot(1, own[POWER]))
        .toArray();
  }

  private static Optional<Sketch.Side> third(Sketch sketch) {
    return sketch.sides().stream().filter(side -> side.j() == 3).findFirst();
  }
}
