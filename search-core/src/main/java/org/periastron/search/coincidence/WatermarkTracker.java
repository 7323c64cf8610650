package org.periastron.search.coincidence;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;

/**
 * Keeps the {@link NetworkWatermark}, which follows the slowest of the declared detectors, leaving
 * out any detector whose data has ended.
 *
 * <p>A detector is also left out when another detector's data has waited too long for it: beyond
 * the deadline, if there is one, or beyond the longest lead. It is waited for again once it has
 * nearly caught up.
 */
public final class WatermarkTracker {
  private final SearchSettings settings;
  private final Map<String, Long> reached = new TreeMap<>();
  private final Set<String> ended = new TreeSet<>();
  private final Set<String> late = new TreeSet<>();

  /** For each detector, its GPS seconds of data beyond the watermark, and when each arrived. */
  private final Map<String, NavigableMap<Long, Double>> waiting = new TreeMap<>();

  private long second;
  private double now;

  /** All that a tracker remembers. The deadline starts afresh when it is restored. */
  public record State(
      long second,
      Map<String, Long> reached,
      List<String> ended,
      List<String> late,
      Map<String, List<Long>> waiting) {}

  public WatermarkTracker(SearchSettings settings) {
    this.settings = settings;
  }

  public State state() {
    Map<String, List<Long>> seconds = new TreeMap<>();
    waiting.forEach((detector, since) -> seconds.put(detector, List.copyOf(since.keySet())));
    return new State(
        second, new TreeMap<>(reached), List.copyOf(ended), List.copyOf(late), seconds);
  }

  public void restore(State state) {
    second = state.second;
    reached.putAll(state.reached);
    ended.addAll(state.ended);
    late.addAll(state.late);
    state.waiting.forEach(
        (detector, seconds) -> seconds.forEach(stop -> waitingOf(detector).put(stop, now)));
  }

  /** Takes a detector's return to an earlier time. A declared detector takes the watermark back. */
  public NetworkWatermark rewind(Rewind rewind) {
    if (settings.detectors().contains(rewind.detector())) {
      second = Math.min(second, rewind.second());
      reached.put(rewind.detector(), rewind.second());
      late.clear();
      waiting.clear();
    }
    return new NetworkWatermark(second, false);
  }

  /** Takes the next segment from any detector's {@code Intake}. */
  public NetworkWatermark accept(StrainSegment segment) {
    String detector = segment.detector();
    if (settings.detectors().contains(detector)) {
      long stop = segment.stop() / StrainSegment.SAMPLE_RATE;
      reached.put(detector, stop);
      ended.remove(detector);
      if (segment.kind() == StrainSegment.Kind.END) {
        ended.add(detector);
      } else if (segment.kind() == StrainSegment.Kind.DATA) {
        waitingOf(detector).put(stop, now);
      }
      if ((double) (second - stop) < Math.min(settings.deadline(), settings.longestLead()) / 2) {
        late.remove(detector);
      }
    }
    return watermark();
  }

  /** Counts wall-clock seconds towards the deadline, with effect at the next watermark. */
  public void waitFor(double seconds) {
    now += seconds;
  }

  /** Whether the passing of time alone could move the watermark. */
  public boolean isWaiting() {
    return Double.isFinite(settings.deadline())
        && (isEnding() || waiting.values().stream().anyMatch(seconds -> !seconds.isEmpty()));
  }

  /** Whether the data of some detectors has ended, and the others are still waited for. */
  public boolean isEnding() {
    return !ended.isEmpty();
  }

  /** Whether coincidence goes on without a detector. */
  public boolean isLate(String detector) {
    return late.contains(detector);
  }

  /** Moves the watermark as far as it may go now, and returns it. */
  public NetworkWatermark watermark() {
    for (NavigableMap<Long, Double> seconds : waiting.values()) {
      seconds.headMap(second, true).clear();
      if (!seconds.isEmpty()
          && (seconds.size() > settings.longestLead()
              || now - seconds.firstEntry().getValue() > settings.deadline())) {
        settings.detectors().stream()
            .filter(detector -> reachedBy(detector) < seconds.firstKey())
            .forEach(late::add);
      }
    }
    OptionalLong slowest =
        settings.detectors().stream()
            .filter(detector -> !ended.contains(detector) && !late.contains(detector))
            .mapToLong(this::reachedBy)
            .min();
    second = Math.max(second, slowest.orElseGet(() -> Collections.max(reached.values())));
    waiting.values().forEach(seconds -> seconds.headMap(second, true).clear());
    if (slowest.isEmpty()) {
      // Should more data follow, every detector is waited for again.
      ended.clear();
      late.clear();
    }
    return new NetworkWatermark(second, slowest.isEmpty());
  }

  private long reachedBy(String detector) {
    return reached.getOrDefault(detector, 0L);
  }

  private NavigableMap<Long, Double> waitingOf(String detector) {
    return waiting.computeIfAbsent(detector, name -> new TreeMap<>());
  }
}
