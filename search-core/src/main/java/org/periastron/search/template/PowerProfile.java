package org.periastron.search.template;

import java.util.stream.IntStream;

/** How much of a harmonic's power over the reference noise lies in each of the {@link Bands}. */
public final class PowerProfile {
  private static final int POINTS_PER_BAND = 4;

  /** Δf / S(f) for each integration point of each band, with S the reference PSD. */
  private static final double[] WEIGHTS =
      IntStream.range(0, Bands.COUNT * POINTS_PER_BAND)
          .mapToDouble(i -> weight(i / POINTS_PER_BAND, i % POINTS_PER_BAND))
          .toArray();

  private final int firstBand;
  private final double norm;

  /** Each band's share, as the top 16 bits of a float. The shares sum to 1 within about 2e-4. */
  private final char[] share;

  private final float lastHalfSeconds;

  PowerProfile(SampledTrack sampled) {
    TemplateTrack track = sampled.track;
    firstBand = Bands.of(track.lowestFrequency());
    double[] power = new double[Bands.of(track.highestFrequency()) + 1 - firstBand];
    double total = 0;
    for (int i = 0; i < power.length; i++) {
      int band = firstBand + i;
      double slope = sampled.slope(sampled.amplitude, band);
      double step = frequency(band, 1) - frequency(band, 0);
      for (int point = 0; point < POINTS_PER_BAND; point++) {
        double f = frequency(band, point);
        double size = track.taper(f) * (sampled.amplitude[band] + slope * (f - Bands.centre(band)));
        power[i] +=
            size * size * WEIGHTS[band * POINTS_PER_BAND + point] * track.beforeTheCut(f, step);
      }
      total += power[i];
    }
    norm = Math.sqrt(total);
    share = new char[power.length];
    for (int i = 0; i < power.length; i++) {
      share[i] = (char) TemplateGroup.packed(0, (float) (power[i] / total));
    }
    int half = 0;
    for (double passed = at(0); passed < 0.5; passed += at(half)) {
      half++;
    }
    lastHalfSeconds = (float) Math.max(0, -track.time(Bands.edge(firstBand + half)));
  }

  public static PowerProfile of(TemplateTrack track) {
    return new PowerProfile(new SampledTrack(track));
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
    return at(band - firstBand);
  }

  /** The sum of each band's share times its weight. */
  public float weighted(float[] weights) {
    // Two sums, since each addition must wait for the one before.
    float even = share.length % 2 == 0 ? 0 : at(0) * weights[firstBand];
    float odd = 0;
    for (int i = share.length % 2; i < share.length - 1; i += 2) {
      even += at(i) * weights[firstBand + i];
      odd += at(i + 1) * weights[firstBand + i + 1];
    }
    return even + odd;
  }

  /** σ_f, the standard deviation of the frequency weighted by power, in hertz; at least 1. */
  public double bandwidth() {
    double mean = 0;
    double square = 0;
    for (int i = 0; i < share.length; i++) {
      double f = Bands.edge(firstBand + i);
      mean += at(i) * f;
      square += at(i) * f * f;
    }
    return Math.sqrt(Math.max(1, square - mean * mean));
  }

  /** The duration of the last half of the harmonic's power, in seconds. */
  public double lastHalfSeconds() {
    return lastHalfSeconds;
  }

  long bytes() {
    return (long) share.length * Character.BYTES;
  }

  private float at(int i) {
    return TemplateGroup.lower(share[i]);
  }

  private static double frequency(int band, int point) {
    return Bands.edge(band) + (point + 0.5) * Bands.width(band) / POINTS_PER_BAND;
  }

  private static double weight(int band, int point) {
    return (frequency(band, 1) - frequency(band, 0))
        / Math.pow(Partitioning.REFERENCE_NOISE.amplitude(frequency(band, point)), 2);
  }
}
