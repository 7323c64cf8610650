package org.periastron.waveform.source;

import org.periastron.contract.Require;
import org.periastron.contract.Supported;

/**
 * Where a binary is seen from. The inclination is the angle from its orbital angular momentum and
 * the azimuth lies in its plane, both in radians. The distance is a luminosity distance.
 */
@Supported
public record Observer(double inclination, double azimuth, double distanceMpc) {
  /** Straight above the orbit, 1 Mpc away. */
  public static final Observer FACE_ON = new Observer(0, 0, 1);

  private static final double MEGAPARSEC_SECONDS = 3.085677581491367e22 / 299_792_458.0;

  public Observer {
    Require.finite("inclination", inclination);
    Require.finite("azimuth", azimuth);
    Require.positive("distance", distanceMpc);
  }

  /** The distance as a light travel time. */
  public double distanceSeconds() {
    return distanceMpc * MEGAPARSEC_SECONDS;
  }
}
