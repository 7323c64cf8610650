package org.periastron.search.trigger;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.periastron.search.strain.GpsTime;

/**
 * Keeps, of one detector's peaks, those that are the loudest within a window either side.
 *
 * <p>First only the loudest peak of each 1/64 s of the GPS clock is kept. That step gives the same
 * result in any order and any number of stages, so each slice of the bank can apply it before
 * sending anything, and the triggers do not depend on how the bank was sliced.
 */
public final class Clusterer {
  private static final long CELL_NANOSECONDS = 1_000_000_000 / 64;

  private final NavigableMap<Long, Trigger> cells = new TreeMap<>();

  public void add(Trigger peak) {
    cells.merge(
        cell(peak.time()), peak, (a, b) -> Trigger.LOUDEST_FIRST.compare(a, b) <= 0 ? a : b);
  }

  /** The peaks that are held, in time order: all of the state. */
  public List<Trigger> peaks() {
    return List.copyOf(cells.values());
  }

  /** The time before which triggers are final, when every peak before {@code searched} is in. */
  public static GpsTime finalBefore(GpsTime searched, double window) {
    return new GpsTime(cell(searched) * CELL_NANOSECONDS).plus(-window);
  }

  /**
   * The triggers from one time up to another, in order. Peaks that can no longer matter are
   * dropped.
   */
  public List<Trigger> release(GpsTime from, GpsTime to, double window) {
    List<Trigger> triggers =
        cells.values().stream()
            .filter(peak -> peak.time().compareTo(from) >= 0 && peak.time().compareTo(to) < 0)
            .filter(peak -> isLoudest(peak, window))
            .toList();
    cells.headMap(cell(to.plus(-window))).clear();
    return triggers;
  }

  private boolean isLoudest(Trigger peak, double window) {
    return cells
        .subMap(cell(peak.time().plus(-window)), true, cell(peak.time().plus(window)), true)
        .values()
        .stream()
        .filter(other -> Math.abs(other.time().secondsSince(peak.time())) <= window)
        .allMatch(other -> Trigger.LOUDEST_FIRST.compare(peak, other) <= 0);
  }

  private static long cell(GpsTime time) {
    return Math.floorDiv(time.totalNanoseconds(), CELL_NANOSECONDS);
  }
}
