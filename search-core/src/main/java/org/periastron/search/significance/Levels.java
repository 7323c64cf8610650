package org.periastron.search.significance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * The bins, or levels, in which events are counted. A statistic L has the level ⌊200 √(2L)⌋, so
 * levels are even in √(2L), which is like an SNR.
 */
final class Levels {
  /** All levels are below this. */
  static final int END = 1 << 17;

  private static final int EACH_SNR = 200;
  private static final int TOP = 500 * EACH_SNR;

  private Levels() {}

  static int of(double statistic) {
    return (int) Math.min(TOP, EACH_SNR * Math.sqrt(2 * Math.max(0, statistic)));
  }

  /** The least statistic of a level. */
  static double least(int level) {
    return Math.pow((double) level / EACH_SNR, 2) / 2;
  }

  /** The inverse of {@link #least}, safe against rounding. */
  static int startingAt(double statistic) {
    return of(statistic * (1 + 1e-9));
  }

  /**
   * The cumulative count from the loudest down, with a point whenever it has grown by 1 / parts.
   */
  static List<BackgroundCurve.Point> curve(NavigableMap<Integer, Long> counts, int parts) {
    List<BackgroundCurve.Point> points = new ArrayList<>();
    long sum = 0;
    long shown = 0;
    for (Map.Entry<Integer, Long> level : counts.descendingMap().entrySet()) {
      sum += level.getValue();
      if (parts * sum >= (parts + 1) * shown || level.getKey().equals(counts.firstKey())) {
        points.add(new BackgroundCurve.Point(least(level.getKey()), sum));
        shown = sum;
      }
    }
    return points;
  }
}
