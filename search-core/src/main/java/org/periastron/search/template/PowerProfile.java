package org.periastron.search.template;

import static org.periastron.search.template.Partitioning.CELLS_PER_SECOND;

import java.util.Arrays;

/**
 * How much of a harmonic's power lies in each of the {@link Bands}, and when it passes through
 * them. That is enough to normalise its SNR by the part of it that lies on valid data.
 */
public final class PowerProfile {
  /** A band rings for about this long, in seconds, either side of when the track crosses it. */
  private static final double RINGING = 1.0 / 32;

  private static final int POINTS_PER_BAND = 4;

  private final int firstBand;
  private final double norm;
  private final float[] share;

  /** In cells of 1/256 s, from the template's end. */
  private final int[] enters;

  private final int[] leaves;

  public PowerProfile(TemplateTrack track) {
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
        double whitened = track.magnitude(f) / Partitioning.REFERENCE_NOISE.amplitude(f);
        power[i] += whitened * whitened * step;
      }
      enters[i] = (int) Math.floor((track.time(low) - RINGING) * CELLS_PER_SECOND);
      leaves[i] = (int) Math.ceil((track.lastTime(high) + RINGING) * CELLS_PER_SECOND);
    }
    double total = Arrays.stream(power).sum();
    norm = Math.sqrt(total);
    share = new float[count];
    for (int i = 0; i < count; i++) {
      share[i] = (float) (power[i] / total);
    }
  }

  /** (∫ |h|² / S df)^(1/2), with S the reference PSD: half of the usual σ. */
  public double norm() {
    return norm;
  }

  public int firstBand() {
    return firstBand;
  }

  public int stopBand() {
    return firstBand + share.length;
  }

  /** The share of the power in one band. */
  public float share(int band) {
    return share[band - firstBand];
  }

  /** The cell in which the harmonic enters a band. */
  public int enters(int band) {
    return enters[band - firstBand];
  }

  public int leaves(int band) {
    return leaves[band - firstBand];
  }

  long bytes() {
    return (long) share.length * (Float.BYTES + 2 * Integer.BYTES);
  }
}
