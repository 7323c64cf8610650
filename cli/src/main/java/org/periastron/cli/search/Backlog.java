package org.periastron.cli.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Clusterer;
import org.periastron.search.trigger.Progress;

/**
 * The segments that a replay has sent and the job has not yet searched. They are kept to about
 * three seconds of the job's work: enough to keep it busy, and soon finished when it is to be
 * saved.
 */
final class Backlog {
  /** The job holds a detector's first few segments until it is sure of their order. */
  private static final int SURELY_LET_THROUGH = 8;

  private static final int MOST = 2048;
  private static final long SECOND = 1_000_000_000;

  private final SearchSettings settings;
  private final int least;

  /** By detector, how far its progress must come for each segment. */
  private final Map<String, Deque<GpsTime>> waiting = new HashMap<>();

  private int limit;
  private int searched;
  private long since = System.nanoTime();

  Backlog(int detectors, SearchSettings settings) {
    this.settings = settings;
    least = SURELY_LET_THROUGH * detectors;
    limit = least;
  }

  void add(StrainSegment sent) {
    waiting
        .computeIfAbsent(sent.detector(), detector -> new ArrayDeque<>())
        .addLast(
            Clusterer.finalBefore(
                Partitioning.searchedUntil(sent.stop() / StrainSegment.SAMPLE_RATE, settings),
                settings.clusterWindow()));
  }

  /** Takes the job's latest progress, by detector. */
  void update(Map<String, Progress> progress) {
    waiting.forEach(
        (detector, times) -> {
          Progress latest = progress.get(detector);
          while (latest != null
              && !times.isEmpty()
              && times.getFirst().compareTo(latest.searchedUntil()) <= 0) {
            times.removeFirst();
            searched++;
          }
        });
    if (System.nanoTime() - since > SECOND) {
      limit = Math.max(least, Math.min(MOST, 3 * searched));
      searched = 0;
      since = System.nanoTime();
    }
  }

  boolean hasRoom() {
    return waiting.values().stream().mapToInt(Deque::size).sum() < limit;
  }

  boolean isEmpty() {
    return waiting.values().stream().allMatch(Deque::isEmpty);
  }

  /** Whether it would empty with nothing more sent: no detector is at its first segments. */
  boolean wouldEmpty(Map<String, Progress> progress) {
    return progress.keySet().containsAll(waiting.keySet());
  }
}
