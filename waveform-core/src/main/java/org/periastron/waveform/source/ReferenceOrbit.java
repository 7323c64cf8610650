package org.periastron.waveform.source;

import org.periastron.contract.Require;
import org.periastron.contract.Supported;

/**
 * The orbit at the reference point, which is time zero.
 *
 * @param eccentricity the time eccentricity, in harmonic coordinates
 * @param meanAnomaly in radians from the periastron
 * @param periastronAngle in radians, from the direction of zero azimuth
 */
@Supported
public record ReferenceOrbit(
    Crossing point, double eccentricity, double meanAnomaly, double periastronAngle) {
  public ReferenceOrbit {
    requireEccentricity(eccentricity);
    Require.finite("mean_anomaly", meanAnomaly);
    Require.finite("periastron_angle", periastronAngle);
  }

  /** An orbit at its periastron, with both angles zero, when f22 is {@code hertz}. */
  public static ReferenceOrbit at(double hertz, double eccentricity) {
    return new ReferenceOrbit(Crossing.dominant(hertz), eccentricity, 0, 0);
  }

  public static double requireEccentricity(double value) {
    return Require.that(
        value >= 0 && value < 0.9, "eccentricity", value, "at least 0 and below 0.9");
  }
}
