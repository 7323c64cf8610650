package org.periastron.waveform.bank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The templates of a bank, shelved by duration, so that a signal is compared only with those that
 * could match it. Any number of threads may search it, as long as none is adding.
 */
final class SketchIndex {
  /** Shelves on each side of a signal's own that lie within the window of durations. */
  private static final int REACH = 4;

  /** How many of the nearest by the estimate get a true match. */
  private static final int SHORTLIST = 12;

  private final SketchGrid grid;
  private final double shelfSeconds;
  private final Map<Long, Shelf> shelves = new HashMap<>();

  /** A template and its coarse match with a signal. */
  record Neighbour(Sketch sketch, double match) {}

  /** The estimate's phases lie end to end, for the cache's sake. */
  private static final class Shelf {
    final List<Sketch> sketches = new ArrayList<>();
    float[] packed = new float[HarmonicMetric.SIZE];
  }

  SketchIndex(SketchGrid grid) {
    this.grid = grid;
    shelfSeconds = grid.durationWindow() / REACH;
  }

  void add(Sketch sketch) {
    Shelf shelf = shelves.computeIfAbsent(shelfOf(sketch), key -> new Shelf());
    int offset = shelf.sketches.size() * HarmonicMetric.SIZE;
    if (offset == shelf.packed.length) {
      shelf.packed = Arrays.copyOf(shelf.packed, 2 * offset);
    }
    HarmonicMetric.pack(sketch, shelf.packed, offset);
    shelf.sketches.add(sketch);
  }

  void remove(Sketch sketch) {
    Shelf shelf = Objects.requireNonNull(shelves.get(shelfOf(sketch)));
    int n = shelf.sketches.indexOf(sketch);
    shelf.sketches.remove(n);
    System.arraycopy(
        shelf.packed,
        (n + 1) * HarmonicMetric.SIZE,
        shelf.packed,
        n * HarmonicMetric.SIZE,
        (shelf.sketches.size() - n) * HarmonicMetric.SIZE);
  }

  /** A template that reaches a match with the signal, among those that are allowed. */
  Optional<Sketch> cover(Sketch signal, double match, Predicate<Sketch> allowed) {
    HarmonicMetric metric = new HarmonicMetric(grid, signal);
    Predicate<Sketch> reaches =
        other ->
            allowed.test(other) && grid.match(signal, other, metric.slope(other), match) >= match;
    Shortlist shortlist = new Shortlist(0.1 + 4 * (1 - match));
    // Nearest shelves first: most signals are covered, and the search stops at the first that does.
    for (int i = 0; i <= 2 * REACH; i++) {
      Shelf shelf = shelves.get(shelfOf(signal) + (i % 2 == 0 ? i / 2 : -(i + 1) / 2));
      for (int n = 0; shelf != null && n < shelf.sketches.size(); n++) {
        double estimate =
            metric.mismatch(
                shelf.packed, n * HarmonicMetric.SIZE, Math.max(1 - match, shortlist.limit));
        if (estimate >= 1 - match) {
          shortlist.offer(estimate, shelf, n);
        } else if (reaches.test(shelf.sketches.get(n))) {
          return Optional.of(shelf.sketches.get(n));
        }
      }
    }
    return shortlist.sketches().filter(reaches).findFirst();
  }

  /** The best few templates for a signal, best first. It looks ever wider until it finds some. */
  List<Neighbour> nearest(Sketch signal) {
    HarmonicMetric metric = new HarmonicMetric(grid, signal);
    List<Neighbour> found = new ArrayList<>();
    for (long reach = 2 * REACH; found.isEmpty() && !shelves.isEmpty(); reach *= 4) {
      Shortlist shortlist = new Shortlist(Double.POSITIVE_INFINITY);
      for (Map.Entry<Long, Shelf> entry : shelves.entrySet()) {
        Shelf shelf = entry.getValue();
        for (int n = 0;
            Math.abs(entry.getKey() - shelfOf(signal)) <= reach && n < shelf.sketches.size();
            n++) {
          double estimate =
              metric.mismatch(
                  shelf.packed, n * HarmonicMetric.SIZE, Math.max(0.03, shortlist.limit));
          if (estimate < 0.03) {
            found.add(neighbour(signal, metric, shelf.sketches.get(n)));
          } else {
            shortlist.offer(estimate, shelf, n);
          }
        }
      }
      shortlist.sketches().forEach(other -> found.add(neighbour(signal, metric, other)));
    }
    found.sort(Comparator.comparingDouble(Neighbour::match).reversed());
    return found;
  }

  private Neighbour neighbour(Sketch signal, HarmonicMetric metric, Sketch other) {
    return new Neighbour(other, grid.match(signal, other, metric.slope(other), 0));
  }

  private long shelfOf(Sketch sketch) {
    return Math.round(sketch.duration() / shelfSeconds);
  }

  /** The sketches with the lowest estimates below a limit. */
  private static final class Shortlist {
    private final NavigableMap<Double, Sketch> kept = new TreeMap<>();
    private double limit;

    Shortlist(double limit) {
      this.limit = limit;
    }

    void offer(double estimate, Shelf shelf, int n) {
      if (estimate < limit) {
        kept.put(estimate, shelf.sketches.get(n));
        if (kept.size() > SHORTLIST) {
          limit = kept.pollLastEntry().getKey();
        }
      }
    }

    Stream<Sketch> sketches() {
      return kept.values().stream();
    }
  }
}
