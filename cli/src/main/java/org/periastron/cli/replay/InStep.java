package org.periastron.cli.replay;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Holds a detector's strain back while another's is warming up, so that none is far ahead. The
 * peaks of one that is ahead would have to wait in the job, where they take far more memory.
 */
final class InStep {
  /** In samples. */
  private static final long LEAD = 8L * SAMPLE_RATE;

  private final PriorityQueue<Lane.Whitened> held =
      new PriorityQueue<>(
          Comparator.comparingLong((Lane.Whitened one) -> one.segment().start())
              .thenComparing(one -> one.segment().detector()));

  /** Takes what some lanes have whitened, and returns what may be sent, in order of time. */
  List<Lane.Whitened> take(List<Lane> lanes) {
    lanes.forEach(lane -> held.addAll(lane.take()));
    long slowest = lanes.stream().mapToLong(Lane::reached).min().orElseThrow();
    List<Lane.Whitened> due = new ArrayList<>();
    while (!held.isEmpty() && held.element().segment().start() - LEAD < slowest) {
      due.add(held.remove());
    }
    return due;
  }

  boolean isEmpty() {
    return held.isEmpty();
  }
}
