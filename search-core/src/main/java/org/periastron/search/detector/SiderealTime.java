package org.periastron.search.detector;

import java.util.Arrays;
import org.periastron.search.strain.GpsTime;

/** How far the Earth has turned. */
final class SiderealTime {
  /** The GPS seconds at which UTC has fallen a further second behind. */
  private static final long[] LEAP_SECONDS = {
    46828801,
    78364802,
    109900803,
    173059204,
    252028805,
    315187206,
    346723207,
    393984008,
    425520009,
    457056010,
    504489611,
    551750412,
    599184013,
    820108814,
    914803215,
    1025136016,
    1119744017,
    1167264018
  };

  /** From the start of GPS time to noon on 1 January 2000. */
  private static final double DAYS_TO_J2000 = 7300.5;

  private SiderealTime() {}

  /** Greenwich mean sidereal time in radians, by the IAU 1982 formula with UT1 taken as UTC. */
  static double greenwichMean(GpsTime time) {
    long leaps = Arrays.stream(LEAP_SECONDS).filter(leap -> leap <= time.seconds()).count();
    double seconds = time.secondsSince(GpsTime.of(leaps, 0)) - DAYS_TO_J2000 * 86_400;
    double T = seconds / (86_400.0 * 36_525);
    double sidereal = 67_310.54841 + seconds + T * (8_640_184.812866 + T * (0.093104 - 6.2e-6 * T));
    return 2 * Math.PI * (sidereal % 86_400) / 86_400;
  }
}
