package org.periastron.search.strain;

import java.time.Instant;
import java.util.Arrays;

/** The leap seconds between UTC and GPS time, up to 1 January 2017 (IERS Bulletin C). */
public final class LeapSeconds {
  /** The GPS seconds at which UTC has fallen a further second behind. */
  private static final long[] GPS_SECONDS = {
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

  private static final long UNIX_SECONDS_AT_GPS_ZERO = 315_964_800;

  private LeapSeconds() {}

  /** GPS - UTC at a time, in seconds. */
  public static long at(GpsTime time) {
    return Arrays.stream(GPS_SECONDS).filter(leap -> leap <= time.seconds()).count();
  }

  /** The GPS time of an instant of UTC. */
  public static GpsTime toGps(Instant utc) {
    long seconds = utc.getEpochSecond() - UNIX_SECONDS_AT_GPS_ZERO;
    for (long leap : GPS_SECONDS) {
      seconds += seconds + 1 >= leap ? 1 : 0;
    }
    return GpsTime.of(seconds, utc.getNano());
  }

  /** The instant of UTC at a GPS time. A leap second itself repeats the second before it. */
  public static Instant toUtc(GpsTime time) {
    return Instant.ofEpochSecond(
        UNIX_SECONDS_AT_GPS_ZERO + time.seconds() - at(time), time.nanoseconds());
  }
}
