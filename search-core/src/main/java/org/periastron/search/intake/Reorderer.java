package org.periastron.search.intake;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;

/**
 * Puts one detector's segments in order. One that would leave a hole is held, in case the hole is
 * filled; so is the first. The wait is counted in data, never by a clock, so it is the same in any
 * run.
 */
final class Reorderer {
  /**
   * A hole is given up as a gap when more than this many samples, in two segments or more, wait
   * behind it.
   */
  private static final long PATIENCE = 4L * SAMPLE_RATE;

  /** A segment this far ahead has a wrong time, if the data carries on where it was. */
  private static final long FAR = 60L * SAMPLE_RATE;

  /** However short they are, no more segments than this are held. */
  private static final int MOST_HELD = 4096;

  private final NavigableMap<Long, StrainSegment> held = new TreeMap<>();
  private final Consumer<StrainSegment> out;
  private final Consumer<String> dropped;
  private long position;

  /** {@code position} is the sample that comes next, or -1 if none has come. */
  Reorderer(
      long position,
      Iterable<StrainSegment> held,
      Consumer<StrainSegment> out,
      Consumer<String> dropped) {
    this.position = position;
    this.out = out;
    this.dropped = dropped;
    held.forEach(segment -> this.held.put(segment.start(), segment));
  }

  List<StrainSegment> held() {
    return List.copyOf(held.values());
  }

  void accept(StrainSegment segment) {
    if (segment.stop() <= position
        || (segment.kind() != StrainSegment.Kind.END && isHeld(segment))) {
      dropped.accept(segment + " is repeated or late");
    } else if (segment.kind() == StrainSegment.Kind.END) {
      end(segment);
    } else {
      boolean carriesOn = segment.start() <= position;
      held.put(segment.start(), segment);
      while (!held.isEmpty() && (held.firstKey() <= position || hasWaitedEnough())) {
        pass(held.pollFirstEntry().getValue());
      }
      if (carriesOn) {
        drop(held.tailMap(position + FAR));
      }
    }
  }

  void finish(String detector) {
    long stop = held.values().stream().mapToLong(StrainSegment::stop).reduce(position, Math::max);
    if (stop >= 0) {
      end(StrainSegment.end(detector, Math.min(stop, (GpsTime.LAST_SECOND - 2) * SAMPLE_RATE)));
    }
  }

  private boolean isHeld(StrainSegment segment) {
    StrainSegment same = held.get(segment.start());
    return same != null && same.length() >= segment.length();
  }

  private boolean hasWaitedEnough() {
    return held.size() > MOST_HELD
        || (held.size() >= 2
            && held.values().stream().mapToLong(StrainSegment::length).sum() > PATIENCE);
  }

  /** Nothing more will fill a hole. An end that is far from all the data ends it where it is. */
  private void end(StrainSegment end) {
    for (StrainSegment segment : List.copyOf(held.headMap(end.start()).values())) {
      pass(held.remove(segment.start()));
    }
    drop(held);
    pass(
        position >= 0 && end.start() > position + FAR
            ? StrainSegment.end(end.detector(), position)
            : end);
  }

  private void pass(StrainSegment segment) {
    position = Math.max(position, segment.stop());
    out.accept(segment);
  }

  private void drop(Map<Long, StrainSegment> segments) {
    segments.values().forEach(segment -> dropped.accept(segment + " is in the future"));
    segments.clear();
  }
}
