package org.periastron.search.intake;

import static org.periastron.search.intake.Holes.FAR;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;

/**
 * Puts one detector's segments in order. A segment that would leave a hole is held, in case the
 * hole is filled. The very first segment is held too. The wait is counted in data, never by a
 * clock, so it is the same in any run.
 *
 * <p>Data that lies in one of the {@link Holes} is held too. If enough such data comes, and no
 * segment in between continues the present run, the order starts again from the earlier time.
 */
final class Reorderer {
  /**
   * A hole is given up as a gap when more than this many samples, in two segments or more, wait
   * behind it.
   */
  private static final long PATIENCE = 4L * SAMPLE_RATE;

  /** However short they are, no more segments than this are held. */
  private static final int MOST_HELD = 4096;

  private static final String LATE = " is repeated or late";
  private static final String FUTURE = " is in the future";

  private final NavigableMap<Long, StrainSegment> held = new TreeMap<>();
  private final Consumer<StrainSegment> out;
  private final Consumer<String> dropped;
  private final Consumer<Rewind> rewinds;
  private final Holes holes;
  private long position;

  /** {@code position} is the sample that comes next, or -1 if none has come. */
  Reorderer(
      long position,
      Iterable<StrainSegment> held,
      Holes holes,
      Consumer<StrainSegment> out,
      Consumer<String> dropped,
      Consumer<Rewind> rewinds) {
    this.rewinds = rewinds;
    this.position = position;
    this.holes = holes;
    this.out = out;
    this.dropped = dropped;
    held.forEach(segment -> this.held.put(segment.start(), segment));
  }

  List<StrainSegment> held() {
    return List.copyOf(held.values());
  }

  void accept(StrainSegment segment) {
    if (segment.kind() == StrainSegment.Kind.DATA && holes.isReturn(segment.start(), position)) {
      holdReturn(segment);
    } else if (segment.stop() <= position
        || (segment.kind() != StrainSegment.Kind.END && isHeld(segment))) {
      dropped.accept(segment + LATE);
    } else if (segment.kind() == StrainSegment.Kind.END) {
      end(segment);
    } else {
      boolean carriesOn = segment.start() <= position;
      drop(returning(), LATE);
      held.put(segment.start(), segment);
      passWhatIsDue();
      if (carriesOn) {
        // The data carries on where it was, so a segment far ahead has a wrong time.
        drop(held.tailMap(position + FAR), FUTURE);
      }
    }
  }

  private void holdReturn(StrainSegment segment) {
    if (held.put(segment.start(), segment) != null) {
      dropped.accept(segment + LATE);
    }
    if (hasWaitedEnough(returning())) {
      drop(held.tailMap(position - FAR), FUTURE);
      position = held.firstKey();
      rewinds.accept(new Rewind(segment.detector(), position / SAMPLE_RATE));
      passWhatIsDue();
    }
  }

  private Map<Long, StrainSegment> returning() {
    return held.headMap(position - FAR);
  }

  private void passWhatIsDue() {
    while (!held.isEmpty() && (held.firstKey() <= position || hasWaitedEnough(held))) {
      pass(held.pollFirstEntry().getValue());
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

  private static boolean hasWaitedEnough(Map<Long, StrainSegment> waiting) {
    return waiting.size() > MOST_HELD
        || (waiting.size() >= 2
            && waiting.values().stream().mapToLong(StrainSegment::length).sum() > PATIENCE);
  }

  /** Nothing more will fill a hole. An end that is far from all the data ends it where it is. */
  private void end(StrainSegment end) {
    drop(returning(), LATE);
    for (StrainSegment segment : List.copyOf(held.headMap(end.start()).values())) {
      pass(held.remove(segment.start()));
    }
    drop(held, FUTURE);
    pass(
        position >= 0 && end.start() > position + FAR
            ? StrainSegment.end(end.detector(), position)
            : end);
  }

  private void pass(StrainSegment segment) {
    if (segment.kind() == StrainSegment.Kind.DATA) {
      holes.add(segment.start(), segment.stop());
    }
    position = Math.max(position, segment.stop());
    out.accept(segment);
  }

  private void drop(Map<Long, StrainSegment> segments, String why) {
    segments.values().forEach(segment -> dropped.accept(segment + why));
    segments.clear();
  }
}
