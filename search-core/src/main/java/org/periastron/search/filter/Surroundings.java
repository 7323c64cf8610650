package org.periastron.search.filter;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.PulseGroup;

/**
 * Two tests of the data around a short template's peak, beyond its chi-squared: whether a
 * glitch-like pulse is there, and whether the noise is raised just then. A long template averages
 * over both effects.
 */
final class Surroundings {
  /** A template is short if the last half of its power comes within this many seconds. */
  private static final double SHORT = 1;

  /** A pulse counts from BEFORE seconds ahead of that last half, to AFTER seconds past the peak. */
  private static final double BEFORE = 0.15;

  private static final double AFTER = 0.06;

  private final @Nullable PulseFilter filter;
  private final FastDrift drift = new FastDrift();

  /** The highest SNR² of any pulse, by stride (the current stride first) and then by cell. */
  private final float[][] pulses = new float[3][PulseFilter.CELLS + 1];

  /** With no filter nothing is measured: every peak has a pulse SNR of 0 and a variance of 1. */
  Surroundings(@Nullable PulseFilter filter) {
    this.filter = filter;
  }

  static boolean isShort(CompressedTemplate template) {
    return template.dominant().profile().lastHalfSeconds() < SHORT;
  }

  /** Takes the second that has just been pushed to a ring. */
  void push(StrainSegment second, Optional<AmplitudeSpectrum> spectrum, BlockRing ring) {
    if (filter != null) {
      System.arraycopy(pulses, 0, pulses, 1, pulses.length - 1);
      pulses[0] = filter.loudest(ring);
      drift.push(second, spectrum);
    }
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
    return isShort(template) ? drift.variance() : 1;
  }
}
