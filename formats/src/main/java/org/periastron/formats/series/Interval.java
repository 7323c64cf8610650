package org.periastron.formats.series;

import java.util.Collections;
import java.util.List;
import org.periastron.search.strain.GpsTime;

/** From one time up to another. */
public record Interval(GpsTime from, GpsTime to) {
  public static final Interval ALWAYS =
      new Interval(new GpsTime(0), GpsTime.of(GpsTime.LAST_SECOND, 0));

  public boolean overlaps(Interval other) {
    return from.compareTo(other.to) < 0 && other.from.compareTo(to) < 0;
  }

  /** The shortest that holds both. */
  public Interval span(Interval other) {
    return new Interval(
        Collections.min(List.of(from, other.from)), Collections.max(List.of(to, other.to)));
  }
}
