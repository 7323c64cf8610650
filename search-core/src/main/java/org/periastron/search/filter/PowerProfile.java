package org.periastron.search.filter;

import static org.periastron.search.filter.Coverage.CELLS_PER_SECOND;

import java.util.Arrays;

/**
 * How much of a harmonic's power lies in each of the {@link Bands}, and when it passes through
 * them. That is enough to normalise its SNR by the part of it that lies on valid data.
 */
final class PowerProfile {
  /** A band rings for about this long, in seconds, either side of when the track crosses it. */
  private static final double RINGING = 1.0 / 32;

  private static final int POINTS_PER_BAND = 4;

  private final int firstBand;
  private final double norm;
  private final float[] share;

  /** In cells of the {@link Coverage}, from the template's end. */
  private final int[] enters;

  private final int[] leaves;

  PowerProfile(TemplateTrack track) {
    firstBand = Bands.of(track.lowestFrequency());
    int count = Bands.of(track.highestFrequency()) + 1 - firstBand;
    double[] power = new double[count];
    enters = new int[count];
    leaves = new int[count];
    for (int i = 0; i < count; i++) {
      double low = Bands.edge(firstBand + i);
      double high = Bands.edge(firstBand + i + 1);
      double step = (high - low) / POINTS_PER_BAND;
      for (int point = 0; point < POINTS_PER_BAND; point++) {
        double f = low + (point + 0.5) * step;
        double whitened = track.magnitude(f) / Tiling.REFERENCE_NOISE.amplitude(f);
        power[i] += whitened * whitened * step;
      }
      enters[i] = (int) Math.floor((track.time(low) - RINGING) * CELLS_PER_SECOND);
      leaves[i] = (int) Math.ceil((track.time(high) + RINGING) * CELLS_PER_SECOND);
    }
    double total = Arrays.stream(power).sum();
    norm = Math.sqrt(total);
    share = new float[count];
    for (int i = 0; i < count; i++) {
      share[i] = (float) (power[i] / total);
    }
  }

  /** The root of the harmonic's power over the reference noise. */
  double norm() {
    return norm;
  }

  int firstBand() {
    return firstBand;
  }

  int stopBand() {
    return firstBand + share.length;
  }

  float share(int band) {
    return share[band - firstBand];
  }

  int enters(int band) {
    return enters[band - firstBand];
  }

  int leaves(int band) {
    return leaves[band - firstBand];
  }

  /**
   * The variance of the correlation when the template ends at a cell of the current stride; 0
   * unless that is over some share of what it would be were all the data valid.
   */
  double variance(Coverage coverage, int cell, double leastShare) {
    double sum = 0;
    double whole = 0;
    for (int i = 0; i < share.length; i++) {
      float weighted = weighted(coverage, i);
      whole += weighted;
      sum += weighted * valid(coverage, cell, i);
    }
    return sum > leastShare * whole ? sum : 0;
  }

  /** Writes each band's part of the variance at one cell, times a factor, and returns their sum. */
  double varianceByBand(Coverage coverage, int cell, double factor, double[] into) {
    Arrays.fill(into, 0);
    double sum = 0;
    for (int i = 0; i < share.length; i++) {
      into[firstBand + i] = factor * weighted(coverage, i) * valid(coverage, cell, i);
      sum += into[firstBand + i];
    }
    return sum;
  }

  long bytes() {
    return (long) share.length * (Float.BYTES + 2 * Integer.BYTES);
  }

  private float valid(Coverage coverage, int cell, int i) {
    float missing = coverage.missingCells(cell + enters[i], cell + leaves[i]);
    return missing == 0 ? 1 : Math.max(0, 1 - missing / (leaves[i] - enters[i]));
  }

  private float weighted(Coverage coverage, int i) {
    return share[i] * coverage.weights((enters[i] + leaves[i]) / 2)[firstBand + i];
  }
}
