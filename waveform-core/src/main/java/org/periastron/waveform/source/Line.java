package org.periastron.waveform.source;

import org.periastron.contract.Supported;

/**
 * One spectral line of an orbit. Its phase is j l + m g, with l the mean anomaly and g the angle of
 * the periastron, so its frequency is (j + m k) n / 2π. Lines that turn against the orbit have a
 * negative m.
 */
@Supported
public record Line(int j, int m) {
  /** Twice the mean orbital frequency, f22: the only quadrupole line of a circular orbit. */
  public static final Line DOMINANT = new Line(2, 2);

  /** The periastron-to-periastron frequency, n / 2π. */
  public static final Line RADIAL = new Line(1, 0);

  public Line {
    if (j < 0 || (j == 0 && m <= 0)) {
      throw new IllegalArgumentException(
          "line (%s, %s) has no positive frequency; j must be above 0, or 0 with m above 0"
              .formatted(j, m));
    }
  }
}
