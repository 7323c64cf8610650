package org.periastron.search.intake;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The latest long stretches that one detector's data has skipped, in samples. Data that lies in
 * such a hole is no repeat. If that data keeps coming, the detector's clock had jumped ahead and
 * has come back.
 */
public final class Holes {
  /** A longer jump than this makes a hole. After a shorter jump, the data soon catches up. */
  public static final long FAR = 60L * SAMPLE_RATE;

  private static final int MOST = 16;

  private final NavigableMap<Long, Long> holes = new TreeMap<>();

  /** Where the last data stopped; -1 if none has come. */
  private long reached;

  /** Carries on from a {@link #state}, which is empty at first. */
  public Holes(List<Long> saved) {
    reached = saved.isEmpty() ? -1 : saved.get(0);
    for (int i = 1; i < saved.size(); i += 2) {
      holes.put(saved.get(i), saved.get(i + 1));
    }
  }

  public List<Long> state() {
    List<Long> edges = new ArrayList<>(List.of(reached));
    holes.forEach((from, to) -> edges.addAll(List.of(from, to)));
    return edges;
  }

  /** Records accepted data. A jump ahead makes a hole; a return removes the holes from there on. */
  public void add(long start, long stop) {
    if (start < reached - FAR) {
      holes.entrySet().removeIf(hole -> hole.getValue() > start);
    } else if (reached >= 0 && start > reached + FAR) {
      holes.put(reached, start);
    }
    if (holes.size() > MOST) {
      holes.pollFirstEntry();
    }
    reached = stop;
  }

  /** Whether data starts far behind the expected {@code position}, at a time that had no data. */
  public boolean isReturn(long start, long position) {
    Map.Entry<Long, Long> hole = holes.floorEntry(start);
    return start < position - FAR
        && ((reached >= 0 && start >= reached) || (hole != null && start < hole.getValue()));
  }
}
