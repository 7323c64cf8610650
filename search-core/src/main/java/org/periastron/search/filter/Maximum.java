package org.periastron.search.filter;

import java.util.Optional;
import org.periastron.search.kernel.SnrSamples;

/**
 * A local maximum of a squared correlation: the top of the parabola through three samples.
 *
 * @param offset of the top from the middle sample, in samples
 */
record Maximum(int sample, double offset, double power) {
  /** Empty unless the middle sample is the highest of the three. */
  static Optional<Maximum> of(int sample, double before, double power, double after) {
    if (!(power > before && power >= after)) {
      return Optional.empty();
    }
    double offset = (after - before) / (2 * (2 * power - before - after));
    return Optional.of(new Maximum(sample, offset, power + offset * (after - before) / 4));
  }

  /** The maximum at a sample, if there is a maximum there. */
  static Optional<Maximum> at(SnrSamples samples, int lane, int sample) {
    return of(
        sample,
        samples.power(lane, sample - 1),
        samples.power(lane, sample),
        samples.power(lane, sample + 1));
  }
}
