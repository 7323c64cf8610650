package org.periastron.search.detector;

import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.LeapSeconds;

/** How far the Earth has turned. */
final class SiderealTime {
  /** From the start of GPS time to noon on 1 January 2000. */
  private static final double DAYS_TO_J2000 = 7300.5;

  private SiderealTime() {}

  /** Greenwich mean sidereal time in radians, by the IAU 1982 formula with UT1 taken as UTC. */
  static double greenwichMean(GpsTime time) {
    long leaps = LeapSeconds.at(time);
    double seconds = time.secondsSince(GpsTime.of(leaps, 0)) - DAYS_TO_J2000 * 86_400;
    double T = seconds / (86_400.0 * 36_525);
    double sidereal = 67_310.54841 + seconds + T * (8_640_184.812866 + T * (0.093104 - 6.2e-6 * T));
    return 2 * Math.PI * (sidereal % 86_400) / 86_400;
  }
}
