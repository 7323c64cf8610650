package org.periastron.waveform.bank;

/**
 * A template on the {@link CoarseGrid}: its whitened amplitude and its unwrapped phase. Each phase
 * alone turns thousands of times between two points, but the difference between two templates that
 * match hardly turns at all.
 *
 * @param amplitude the root of each bin's share of the power, were the bin full
 * @param end how many bins the template fills, with a fraction for the last
 * @param duration the seconds it takes to sweep through the best part of the band
 */
@SuppressWarnings("ArrayRecordComponent")
record Sketch(Template template, float[] amplitude, float[] phase, double end, double duration) {
  /** The share of a bin that lies below an end. */
  static double filled(int bin, double end) {
    return Math.max(0, Math.min(1, end - bin));
  }
}
