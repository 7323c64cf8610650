package org.periastron.search.filter;

import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.PulseGroup;

/**
 * Two tests of the data around a short template's peak, beyond its chi-squared: whether a
 * glitch-like pulse is there, and whether the noise is raised just then. A long template averages
 * over both effects.
 *
 * @param pulses the highest SNR² of any pulse, by stride (this stride first) and then by cell
 * @param drift the variance that the {@link FastDrift} has measured
 */
@SuppressWarnings("ArrayRecordComponent")
record Surroundings(float[][] pulses, double drift) {
  /** A template is short if the last half of its power comes within this many seconds. */
  private static final double SHORT = 1;

  /** A pulse counts from BEFORE seconds ahead of that last half, to AFTER seconds past the peak. */
  private static final double BEFORE = 0.15;

  private static final double AFTER = 0.06;

  /** What a peak has if nothing is measured: a pulse SNR of 0, and a variance of 1. */
  static final Surroundings NONE = new Surroundings(new float[3][PulseFilter.CELLS + 1], 1);

  /** Whether a template is short, or could be refined to a short template. */
  static boolean isNearlyShort(CompressedTemplate template) {
    return template.dominant().profile().lastHalfSeconds() < 2 * SHORT;
  }

  private static boolean isShort(CompressedTemplate template) {
    return template.dominant().profile().lastHalfSeconds() < SHORT;
  }

  /** The SNR of the loudest pulse under a template that ends {@code seconds} into the stride. */
  double pulseSnr(CompressedTemplate template, double seconds) {
    if (!isShort(template)) {
      return 0;
    }
    double end = seconds - PulseGroup.DELAY;
    double start = end - template.dominant().profile().lastHalfSeconds() - BEFORE;
    float loudest = 0;
    for (int cell = (int) Math.floor(start * PulseFilter.CELLS);
        cell <= Math.min(PulseFilter.CELLS - 1, (end + AFTER) * PulseFilter.CELLS);
        cell++) {
      float[] stride = pulses[-Math.floorDiv(cell, PulseFilter.CELLS)];
      loudest = Math.max(loudest, stride[Math.floorMod(cell, PulseFilter.CELLS)]);
    }
    return Math.sqrt(loudest);
  }

  double variance(CompressedTemplate template) {
    return isShort(template) ? drift : 1;
  }
}
