package org.periastron.formats.series;

import org.periastron.search.strain.GpsTime;

/** From one time up to another. */
public record Interval(GpsTime from, GpsTime to) {
  public static final Interval ALWAYS =
      new Interval(new GpsTime(0), GpsTime.of(GpsTime.LAST_SECOND, 0));

  public boolean overlaps(Interval other) {
    return from.compareTo(other.to) < 0 && other.from.compareTo(to) < 0;
  }
}
