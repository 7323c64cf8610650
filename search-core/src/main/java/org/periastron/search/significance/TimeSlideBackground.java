package org.periastron.search.significance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.significance.RankerState.BackgroundEvent;
import org.periastron.search.strain.GpsTime;

/**
 * The background: the clustered coincidences of the time slides, counted by ranking statistic.
 * Recent ones are kept whole, so that those made with a candidate's own peaks can be told apart;
 * older ones are only counted.
 */
final class TimeSlideBackground {
  /** A peak within this many seconds of a candidate may come from the same signal. */
  static final double OWN_SECONDS = 1;

  /** An event of statistic L is counted at the level ⌊200 √(2L)⌋. √(2L) is like an SNR. */
  private static final int LEVELS = 200;

  private static final int TOP_LEVEL = 500 * LEVELS;

  private final double reach;

  /** Of all events, recent ones too. */
  private final NavigableMap<Integer, Long> counts = new TreeMap<>();

  private final Deque<BackgroundEvent> recent = new ArrayDeque<>();
  private final List<GpsTime> signals = new ArrayList<>();
  private long signalCount;

  TimeSlideBackground(TimeSlides slides) {
    reach = slides.reach() + OWN_SECONDS + DetectorNetwork.WIDEST;
  }

  RankerState.Background state() {
    return new RankerState.Background(
        new TreeMap<>(counts), List.copyOf(recent), List.copyOf(signals), signalCount);
  }

  void restore(RankerState.Background state) {
    counts.putAll(state.counts());
    recent.addAll(state.recent());
    signals.addAll(state.signals());
    signalCount = state.signalCount();
  }

  void add(Coincidence slid) {
    BackgroundEvent event =
        new BackgroundEvent(
            slid.time().totalNanoseconds(),
            level(slid.statistic()),
            slid.peakTimes().stream().mapToLong(GpsTime::totalNanoseconds).toArray());
    if (signals.stream().noneMatch(signal -> isNear(event, signal))) {
      recent.addLast(event);
      counts.merge(event.level(), 1L, Long::sum);
    }
  }

  /**
   * Whether every event made with a candidate's peaks has been added, once all before {@code now}
   * are.
   */
  boolean isComplete(Candidate candidate, GpsTime now) {
    return now.secondsSince(candidate.time()) > reach;
  }

  /** How many events are counted at a candidate's level or above. */
  long louder(Candidate candidate) {
    return from(level(candidate.rankingStatistic()));
  }

  long size() {
    return from(0);
  }

  private long from(int level) {
    long sum = 0;
    for (long count : counts.tailMap(level).values()) {
      sum += count;
    }
    return sum;
  }

  /**
   * How many of those were made with its own peaks. They are forgotten soon after they are
   * complete.
   */
  long ownLouder(Candidate candidate) {
    int level = level(candidate.rankingStatistic());
    GpsTime time = candidate.time();
    long count = 0;
    for (BackgroundEvent event : recent) {
      count += event.level() >= level && isNear(event, time) ? 1 : 0;
    }
    return count;
  }

  /**
   * Takes out, for every candidate, the events that have been or will be made with a signal's
   * peaks.
   */
  void removeSignal(GpsTime time) {
    signals.add(time);
    signalCount++;
    recent.stream()
        .filter(event -> isNear(event, time))
        .forEach(
            event ->
                counts.computeIfPresent(
                    event.level(), (level, count) -> count == 1 ? null : count - 1));
    recent.removeIf(event -> isNear(event, time));
  }

  long signalCount() {
    return signalCount;
  }

  /** Lets go of what only candidates that were complete at {@code now} could ask for. */
  void forget(GpsTime now) {
    GpsTime oldest = now.plus(-reach - OWN_SECONDS - DetectorNetwork.WIDEST);
    while (!recent.isEmpty() && recent.getFirst().time() < oldest.totalNanoseconds()) {
      recent.removeFirst();
    }
    signals.removeIf(time -> time.compareTo(oldest) < 0);
  }

  /** The running count from the loudest down, with a point whenever it has grown by a twentieth. */
  List<BackgroundCurve.Point> curve() {
    List<BackgroundCurve.Point> points = new ArrayList<>();
    long sum = 0;
    long shown = 0;
    for (Map.Entry<Integer, Long> level : counts.descendingMap().entrySet()) {
      sum += level.getValue();
      if (20 * sum >= 21 * shown || level.getKey().equals(counts.firstKey())) {
        points.add(
            new BackgroundCurve.Point(Math.pow((double) level.getKey() / LEVELS, 2) / 2, sum));
        shown = sum;
      }
    }
    return points;
  }

  private static boolean isNear(BackgroundEvent event, GpsTime candidate) {
    for (long peak : event.peaks()) {
      if (Math.abs(peak - candidate.totalNanoseconds()) <= (long) (OWN_SECONDS * 1e9)) {
        return true;
      }
    }
    return false;
  }

  private static int level(double statistic) {
    return (int) Math.min(TOP_LEVEL, LEVELS * Math.sqrt(2 * statistic));
  }
}
