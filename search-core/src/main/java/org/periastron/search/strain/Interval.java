package org.periastron.search.strain;

import java.io.Serializable;
import org.periastron.contract.Supported;

/** From one time up to another. */
@Supported
public record Interval(GpsTime from, GpsTime to) implements Serializable {
  public static final Interval ALWAYS =
      new Interval(new GpsTime(0), GpsTime.of(GpsTime.LAST_SECOND, 0));

  public static Interval ofSeconds(long from, long to) {
    return new Interval(GpsTime.of(from, 0), GpsTime.of(to, 0));
  }

  public boolean overlaps(Interval other) {
    return from.compareTo(other.to) < 0 && other.from.compareTo(to) < 0;
  }

  public boolean contains(GpsTime time) {
    return from.compareTo(time) <= 0 && time.compareTo(to) < 0;
  }

  public double seconds() {
    return to.secondsSince(from);
  }

  @Override
  public String toString() {
    return "GPS "
        + from.decimal().stripTrailingZeros().toPlainString()
        + " to "
        + to.decimal().stripTrailingZeros().toPlainString();
  }
}
