package org.periastron.search.filter;

import java.util.Optional;
import org.periastron.search.kernel.Kernel;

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

  /** The maximum at a sample of the kernel's last transform, if there is a maximum there. */
  static Optional<Maximum> at(Kernel kernel, int lane, int sample) {
    return of(
        sample,
        kernel.power(lane, sample - 1),
        kernel.power(lane, sample),
        kernel.power(lane, sample + 1));
  }
}
