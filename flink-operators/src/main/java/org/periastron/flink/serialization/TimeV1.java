package org.periastron.flink.serialization;

import org.periastron.search.strain.GpsTime;

/** The saved form of a GPS time. */
record TimeV1(long totalNanoseconds) {
  static TimeV1 of(GpsTime time) {
    return new TimeV1(time.totalNanoseconds());
  }

  GpsTime restored() {
    return new GpsTime(totalNanoseconds);
  }
}
