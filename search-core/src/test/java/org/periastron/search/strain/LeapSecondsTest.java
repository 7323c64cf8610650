package org.periastron.search.strain;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeapSecondsTest {
  /** The published times of GW150914 and GW170817, and the seconds either side of a leap second. */
  @ParameterizedTest
  @CsvSource({
    "1980-01-06T00:00:00Z, 0, 0",
    "2015-09-14T09:50:45Z, 1126259462, 17",
    "2016-12-31T23:59:59Z, 1167264016, 17",
    "2017-01-01T00:00:00Z, 1167264018, 18",
    "2017-08-17T12:41:04Z, 1187008882, 18"
  })
  void utcBecomesGpsTime(Instant utc, long gps, long leaps) {
    assertThat(LeapSeconds.toGps(utc)).isEqualTo(GpsTime.of(gps, 0));
    assertThat(LeapSeconds.at(GpsTime.of(gps, 0))).isEqualTo(leaps);
  }
}
