package org.periastron.search.trigger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.periastron.search.strain.GpsTime;

/**
 * Time clustering, as in PyCBC (Usman et al. 2016): it keeps the peaks that are the loudest within
 * a window either side.
 *
 * <p>First only the loudest peak of each 1/64 s of the GPS clock is kept. That step is ours. It
 * gives the same result in any order and any number of stages, so each slice of the bank can apply
 * it before sending anything, and the result does not depend on how the bank was sliced.
 */
public final class Clusterer<T> {
  private static final long CELL_NANOSECONDS = 1_000_000_000 / 64;

  private final Function<T, GpsTime> timeOf;
  private final Comparator<T> loudestFirst;
  private final NavigableMap<Long, T> cells = new TreeMap<>();

  /** Clusters any kind of peak. The order {@code loudestFirst} must be total. */
  public Clusterer(Function<T, GpsTime> timeOf, Comparator<T> loudestFirst) {
    this.timeOf = timeOf;
    this.loudestFirst = loudestFirst;
  }

  /** For one detector's peaks. */
  public static Clusterer<Trigger> ofTriggers() {
    return new Clusterer<>(Trigger::time, Trigger.LOUDEST_FIRST);
  }

  public void add(T peak) {
    cells.merge(cell(timeOf.apply(peak)), peak, (a, b) -> loudestFirst.compare(a, b) <= 0 ? a : b);
  }

  /** The peaks that are held, in time order: all of the state. */
  public List<T> peaks() {
    return List.copyOf(cells.values());
  }

  public boolean isEmpty() {
    return cells.isEmpty();
  }

  /** The time before which clusters are final, when every peak before {@code searched} is in. */
  public static GpsTime finalBefore(GpsTime searched, double window) {
    return new GpsTime(cell(searched) * CELL_NANOSECONDS).plus(-window);
  }

  /** The middle of the 1/64 s that holds a time. */
  public static GpsTime cellMiddle(GpsTime time) {
    return new GpsTime(cell(time) * CELL_NANOSECONDS + CELL_NANOSECONDS / 2);
  }

  /** The clusters in [from, to), in time order. Peaks that can no longer matter are dropped. */
  public List<T> release(GpsTime from, GpsTime to, double window) {
    List<T> loudest = new ArrayList<>();
    for (T peak : cells.headMap(cell(to), true).values()) {
      GpsTime time = timeOf.apply(peak);
      if (time.compareTo(from) >= 0 && time.compareTo(to) < 0 && isLoudest(peak, time, window)) {
        loudest.add(peak);
      }
    }
    cells.headMap(cell(to.plus(-window))).clear();
    return loudest;
  }

  /**
   * The peaks in [from, known) that would be clusters if no peak came after {@code known}. That
   * time must be at the edge of a cell, as {@link #finalBefore} with no window is.
   */
  public List<T> leaders(GpsTime from, GpsTime known, double window) {
    return cells.headMap(cell(known)).values().stream()
        .filter(peak -> timeOf.apply(peak).compareTo(from) >= 0)
        .filter(peak -> loudestNear(peak, known, window).equals(peak))
        .toList();
  }

  /**
   * The time of the peak that now stands for a leader. It follows the chain from each peak to the
   * loudest peak within its window, until a peak is the loudest in its own window.
   */
  public GpsTime successor(GpsTime leader, GpsTime known, double window) {
    GpsTime next =
        timeOf.apply(loudestNear(Objects.requireNonNull(cells.get(cell(leader))), known, window));
    return next.equals(leader) ? leader : successor(next, known, window);
  }

  private T loudestNear(T peak, GpsTime known, double window) {
    GpsTime time = timeOf.apply(peak);
    return cells
        .subMap(
            cell(time.plus(-window)),
            true,
            Math.min(cell(known) - 1, cell(time.plus(window))),
            true)
        .values()
        .stream()
        .filter(other -> Math.abs(timeOf.apply(other).secondsSince(time)) <= window)
        .min(loudestFirst)
        .orElseThrow();
  }

  private boolean isLoudest(T peak, GpsTime time, double window) {
    for (T other :
        cells.subMap(cell(time.plus(-window)), true, cell(time.plus(window)), true).values()) {
      if (Math.abs(timeOf.apply(other).secondsSince(time)) <= window
          && loudestFirst.compare(peak, other) > 0) {
        return false;
      }
    }
    return true;
  }

  private static long cell(GpsTime time) {
    return Math.floorDiv(time.totalNanoseconds(), CELL_NANOSECONDS);
  }
}
