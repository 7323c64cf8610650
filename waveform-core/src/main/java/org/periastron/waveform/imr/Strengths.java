package org.periastron.waveform.imr;

import java.util.stream.IntStream;
import org.periastron.waveform.multipole.QuadrupoleAmplitudes;
import org.periastron.waveform.source.Line;

/**
 * {@link QuadrupoleAmplitudes#strength} from a table, for the lines that a search or a measurement
 * uses. Its Bessel functions would be a fifth of a template's cost.
 */
final class Strengths {
  private static final int HIGHEST = 16;

  /** Steps from e = 0 to 1. Linear interpolation is then right to 1e-6. */
  private static final int STEPS = 4096;

  private static final double[][] TABLE =
      IntStream.rangeClosed(0, HIGHEST)
          .mapToObj(
              j ->
                  IntStream.rangeClosed(0, STEPS)
                      .mapToDouble(
                          i -> QuadrupoleAmplitudes.strength(new Line(j, 2), (double) i / STEPS))
                      .toArray())
          .toArray(double[][]::new);

  private Strengths() {}

  static double of(Line line, double e) {
    if (line.m() != 2 || line.j() > HIGHEST) {
      return QuadrupoleAmplitudes.strength(line, e);
    }
    int i = Math.min(STEPS - 1, (int) (e * STEPS));
    double[] row = TABLE[line.j()];
    return row[i] + (e * STEPS - i) * (row[i + 1] - row[i]);
  }
}
