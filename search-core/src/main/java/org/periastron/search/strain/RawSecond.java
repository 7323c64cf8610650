package org.periastron.search.strain;

import java.util.Arrays;
import org.periastron.contract.Require;

/**
 * One GPS second of strain as a detector recorded it. Samples that are missing or flagged as bad
 * are NaN. The array is shared, not copied.
 *
 * @param flagged whether iDQ expects a glitch in it
 */
@SuppressWarnings("ArrayRecordComponent")
public record RawSecond(long gpsSecond, double[] samples, boolean flagged) {
  public static final int LOWEST_RATE = 512;

  public RawSecond {
    requireSampleRate(samples.length);
  }

  public RawSecond(long gpsSecond, double[] samples) {
    this(gpsSecond, samples, false);
  }

  /** A second in which every sample is missing. */
  public static RawSecond missing(long gpsSecond, int sampleRate) {
    double[] samples = new double[sampleRate];
    Arrays.fill(samples, Double.NaN);
    return new RawSecond(gpsSecond, samples);
  }

  /** Returns the rate, or throws if strain at that rate cannot be resampled for the search. */
  public static int requireSampleRate(double hertz) {
    return (int)
        Require.that(
            hertz >= LOWEST_RATE && hertz <= 65_536 && hertz == Math.rint(hertz),
            "the sample rate",
            hertz,
            "a whole number from 512 to 65536 Hz");
  }
}
