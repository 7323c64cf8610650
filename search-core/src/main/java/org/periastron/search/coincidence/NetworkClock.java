package org.periastron.search.coincidence;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.StrainSegment;

/** Follows the slowest of the declared detectors, leaving out those whose data has ended. */
public final class NetworkClock {
  private final List<String> detectors;
  private final Map<String, Long> reached = new TreeMap<>();
  private final Set<String> ended = new TreeSet<>();
  private long second;

  /** All that a clock remembers. */
  public record State(long second, Map<String, Long> reached, List<String> ended) {}

  public NetworkClock(SearchSettings settings) {
    detectors = settings.detectors();
  }

  public State state() {
    return new State(second, Map.copyOf(reached), List.copyOf(ended));
  }

  public void restore(State state) {
    second = state.second;
    reached.putAll(state.reached);
    ended.addAll(state.ended);
  }

  /** Takes the next segment from any detector's {@code Sequencer}. */
  public Tick accept(StrainSegment segment) {
    if (!detectors.contains(segment.detector())) {
      return new Tick(second, false);
    }
    reached.put(segment.detector(), segment.stop() / StrainSegment.SAMPLE_RATE);
    if (segment.kind() == StrainSegment.Kind.END) {
      ended.add(segment.detector());
    } else {
      ended.remove(segment.detector());
    }
    OptionalLong slowest =
        detectors.stream()
            .filter(detector -> !ended.contains(detector))
            .mapToLong(detector -> reached.getOrDefault(detector, 0L))
            .min();
    second = Math.max(second, slowest.orElseGet(() -> Collections.max(reached.values())));
    if (slowest.isEmpty()) {
      // Should more data follow, every detector is waited for again.
      ended.clear();
    }
    return new Tick(second, slowest.isEmpty());
  }
}
