package org.periastron.search.strain;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;

/** An instant on the GPS clock, in whole nanoseconds: a double of seconds is too coarse. */
@Supported
public record GpsTime(long totalNanoseconds) implements Comparable<GpsTime>, Serializable {
  private static final long BILLION = 1_000_000_000;

  /** The year 2233: anything later is a mistake, and anything earlier fits a long. */
  public static final long LAST_SECOND = 8_000_000_000L;

  public static GpsTime of(long seconds, long nanoseconds) {
    Require.between("the GPS time", (double) seconds, 0, (double) LAST_SECOND);
    Require.between("the count of nanoseconds", (double) nanoseconds, 0, (double) (BILLION - 1));
    return new GpsTime(seconds * BILLION + nanoseconds);
  }

  /** From decimal seconds, without losing digits. */
  public static GpsTime of(BigDecimal seconds) {
    Require.between("the GPS time", seconds.doubleValue(), 0, (double) LAST_SECOND);
    return new GpsTime(
        seconds.doubleValue() < 1e-10
            ? 0
            : seconds.movePointRight(9).setScale(0, RoundingMode.HALF_EVEN).longValueExact());
  }

  /** The time of a sample of whitened strain, counted from GPS zero. */
  public static GpsTime ofSample(long sample) {
    int rate = StrainSegment.SAMPLE_RATE;
    return new GpsTime(Math.floorDiv(sample, rate) * BILLION)
        .plus((double) Math.floorMod(sample, rate) / rate);
  }

  public long seconds() {
    return Math.floorDiv(totalNanoseconds, BILLION);
  }

  /** The nanoseconds past the whole second. */
  public int nanoseconds() {
    return (int) Math.floorMod(totalNanoseconds, BILLION);
  }

  /** The nearest sample of whitened strain. */
  public long sample() {
    return seconds() * StrainSegment.SAMPLE_RATE
        + Math.round(nanoseconds() * 1e-9 * StrainSegment.SAMPLE_RATE);
  }

  public GpsTime plus(double seconds) {
    return new GpsTime(totalNanoseconds + Math.round(seconds * 1e9));
  }

  public double secondsSince(GpsTime earlier) {
    return (double) (totalNanoseconds - earlier.totalNanoseconds) * 1e-9;
  }

  public BigDecimal decimal() {
    return BigDecimal.valueOf(totalNanoseconds, 9);
  }

  @Override
  public int compareTo(GpsTime other) {
    return Long.compare(totalNanoseconds, other.totalNanoseconds);
  }

  @Override
  public String toString() {
    return decimal().toPlainString();
  }
}
