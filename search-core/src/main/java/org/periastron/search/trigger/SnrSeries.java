package org.periastron.search.trigger;

import org.periastron.search.strain.GpsTime;

/**
 * The complex SNR of a part of a template, at {@link #RATE} samples a second.
 *
 * @param sensitivity for each {@link #CELL} samples, that part's σ in the detector's noise, over
 *     the dominant harmonic's σ in the reference noise; 0 where too little of the template is on
 *     data
 * @param live for each cell, whether the detector had data about then
 * @param share that part's share of the template's power
 * @param meanHertz the mean frequency of that part's power
 */
@SuppressWarnings("ArrayRecordComponent")
public record SnrSeries(
    GpsTime start,
    float[] real,
    float[] imaginary,
    float[] sensitivity,
    boolean[] live,
    double share,
    double meanHertz) {
  public static final int RATE = 512;
  public static final int CELL = 64;

  public float power(int sample) {
    return real[sample] * real[sample] + imaginary[sample] * imaginary[sample];
  }
}
