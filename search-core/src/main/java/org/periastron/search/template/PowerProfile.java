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
  private final float lastHalfSeconds;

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
    int half = 0;
    for (double passed = share[0]; passed < 0.5; passed += share[half]) {
      half++;
    }
    lastHalfSeconds = (float) Math.max(0, (double) -enters[half] / CELLS_PER_SECOND - RINGING);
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

  /** The spread of the frequency over the power, in hertz; at least 1. */
  public double bandwidth() {
    double mean = 0;
    double square = 0;
    for (int i = 0; i < share.length; i++) {
      double f = Bands.edge(firstBand + i);
      mean += share[i] * f;
      square += share[i] * f * f;
    }
    return Math.sqrt(Math.max(1, square - mean * mean));
  }

  /** How many seconds before its end the harmonic still has half of its power to come. */
  public double lastHalfSeconds() {
    return lastHalfSeconds;
  }

  long bytes() {
    return (long) share.length * (Float.BYTES + 2 * Integer.BYTES);
  }
}
