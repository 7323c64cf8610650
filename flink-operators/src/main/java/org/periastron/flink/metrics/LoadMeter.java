package org.periastron.flink.metrics;

import java.util.OptionalDouble;

/** Measures a slice's work for each second of the watermark, and reports it every so often. */
public final class LoadMeter {
  /** A report waits for this many seconds, both of data and of the clock. */
  private static final int SECONDS = 2;

  private long work;
  private long since = System.nanoTime();
  private long second;

  public void add(long nanoseconds) {
    work += nanoseconds;
  }

  /** Starts the measuring again, from the watermark that follows a rewind. */
  public void rewind(long watermark) {
    work = 0;
    second = watermark;
  }

  /** The seconds of work for a second of data since the last report, if a report is due. */
  public OptionalDouble at(long watermark) {
    long now = System.nanoTime();
    if (watermark - second < SECONDS || now - since < SECONDS * 1_000_000_000L) {
      return OptionalDouble.empty();
    }
    OptionalDouble share =
        second == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of((double) work / 1e9 / (double) (watermark - second));
    work = 0;
    since = now;
    second = watermark;
    return share;
  }
}
