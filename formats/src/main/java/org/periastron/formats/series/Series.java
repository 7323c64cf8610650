package org.periastron.formats.series;

import java.math.BigDecimal;
import org.periastron.contract.Require;
import org.periastron.formats.text.Words;
import org.periastron.search.strain.GpsTime;

/**
 * An unbroken run of one channel's samples.
 *
 * @param channel as the file names it, usually DETECTOR:NAME
 * @param unit of the values; for a mask it may name the bits, as in "0:DATA 1:CBC_CAT1"
 * @param storage the type and compression, for people to read
 */
public record Series(
    String channel,
    GpsTime start,
    double rate,
    long length,
    String unit,
    String storage,
    Samples samples) {
  /** About twelve days. */
  public static final int LONGEST_SECONDS = 1 << 20;

  public Series {
    Require.positive("the sample rate of " + Words.quoted(channel), rate);
    Require.that(
        length > 0 && (double) length / rate <= LONGEST_SECONDS,
        "the number of samples of " + Words.quoted(channel),
        (double) length,
        "above 0, and cover at most " + LONGEST_SECONDS + " s");
    Require.between(
        "the GPS start of " + Words.quoted(channel),
        (double) start.seconds(),
        0,
        (double) (GpsTime.LAST_SECOND - LONGEST_SECONDS));
    // A rate is stored as its inverse, which is rarely exact.
    rate = Math.abs(rate - Math.rint(rate)) < 1e-9 * rate ? Math.rint(rate) : rate;
  }

  public GpsTime stop() {
    return start.plus((double) length / rate);
  }

  /** A file's first time. One before GPS 0 is refused with the way on. */
  public static GpsTime startAt(BigDecimal seconds) {
    if (seconds.signum() < 0) {
      throw new IllegalArgumentException(
          "its times start at "
              + Require.plain(seconds.doubleValue())
              + ", as if they counted from an event; add the event's GPS time to them, or else any time such as 1400000000");
    }
    return GpsTime.of(seconds);
  }
}
