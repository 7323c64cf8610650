package org.periastron.cli.replay;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.formats.strain.DetectorStrain;

/** The GPS seconds in which any detector has strain, so that long gaps cost no time. */
public final class Timeline {
  private final NavigableMap<Long, Long> stopByStart = new TreeMap<>();

  public Timeline(List<DetectorStrain> detectors) {
    detectors.stream()
        .flatMap(strain -> strain.stretches().stream())
        .sorted(Comparator.comparingLong(DetectorStrain.Stretch::from))
        .forEach(
            stretch -> {
              Map.Entry<Long, Long> last = stopByStart.lastEntry();
              stopByStart.merge(
                  last != null && stretch.from() <= last.getValue()
                      ? last.getKey()
                      : stretch.from(),
                  stretch.to(),
                  Math::max);
            });
  }

  public long length() {
    return secondsBefore(Long.MAX_VALUE);
  }

  public long secondsBefore(long gpsSecond) {
    return stopByStart.headMap(gpsSecond).entrySet().stream()
        .mapToLong(span -> Math.min(gpsSecond, span.getValue()) - span.getKey())
        .sum();
  }

  /**
   * Takes each second in turn, once it is over: only then does its strain exist.
   *
   * @param speed seconds of strain for each second of the clock; may be infinite
   * @param progress is told how many have been taken
   */
  void play(double speed, LongConsumer progress, LongConsumer each) throws InterruptedException {
    long began = System.nanoTime();
    long done = 0;
    for (OptionalLong next = OptionalLong.of(first());
        next.isPresent();
        next = after(next.getAsLong())) {
      TimeUnit.NANOSECONDS.sleep(
          began + (long) ((double) ++done * 1e9 / speed) - System.nanoTime());
      CleanStop.check();
      each.accept(next.getAsLong());
      progress.accept(done);
    }
  }

  public long first() {
    return stopByStart.firstKey();
  }

  /** The next second with strain; empty after the last. */
  public OptionalLong after(long gpsSecond) {
    if (gpsSecond + 1 < stopByStart.floorEntry(gpsSecond).getValue()) {
      return OptionalLong.of(gpsSecond + 1);
    }
    Long next = stopByStart.higherKey(gpsSecond);
    return next == null ? OptionalLong.empty() : OptionalLong.of(next);
  }
}
