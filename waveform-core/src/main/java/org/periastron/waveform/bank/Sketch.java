package org.periastron.waveform.bank;

import java.util.List;

/**
 * A template on the {@link SketchGrid}: its whitened amplitude and its unwrapped phase. Each phase
 * alone turns thousands of times between two points, but the difference between two templates that
 * match hardly turns at all.
 *
 * @param amplitude the root of each bin's share of the power, were the bin full
 * @param end how many bins the template fills, with a fraction for the last
 * @param sides none, in a model without a merger
 * @param duration the seconds it takes to sweep through the best part of the band
 */
@SuppressWarnings("ArrayRecordComponent")
record Sketch(
    Template template,
    float[] amplitude,
    float[] phase,
    double end,
    double duration,
    List<Side> sides) {
  /**
   * A side harmonic, on the dominant one's scale and with its origins of time and phase, from one
   * bin up to another.
   */
  record Side(int j, float[] amplitude, float[] phase, int from, int to, double power) {}

  /** The share of a bin that lies below an end. */
  static double filled(int bin, double end) {
    return Math.max(0, Math.min(1, end - bin));
  }
}
