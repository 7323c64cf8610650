package org.periastron.search.significance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.significance.NoiseState.BackgroundEvent;
import org.periastron.search.significance.NoiseState.Score;
import org.periastron.search.statistic.GlitchRates;
import org.periastron.search.strain.GpsTime;

/**
 * The background: the clustered coincidences of the time slides, and each detector's singles. Every
 * event is counted in the {@link BackgroundCounts}. Recent events are also kept whole, to recognise
 * the events made with a candidate's own peaks. The loudest events are kept whole to be scored
 * again: one glitch that came before its kind was learned would otherwise leave hundreds of loud
 * events.
 */
final class TimeSlideBackground {
  /** A peak within this many seconds of a candidate may come from the same signal. */
  static final double OWN_SECONDS = 1;

  private static final int MOST_SCORED_AGAIN = 20_000;

  private final BackgroundCounts counts;
  private final double reach;
  private final Deque<BackgroundEvent> recent = new ArrayDeque<>();
  private final List<BackgroundEvent> loudest = new ArrayList<>();
  private final List<GpsTime> signals = new ArrayList<>();

  /** A candidate is complete once no slide reaches it, and {@code leastSeconds} have passed. */
  TimeSlideBackground(BackgroundCounts counts, TimeSlides slides, double leastSeconds) {
    this.counts = counts;
    reach = Math.max(leastSeconds, slides.reach() + OWN_SECONDS + DetectorNetwork.WIDEST);
  }

  NoiseState.Background state() {
    return new NoiseState.Background(
        counts.events.state(),
        counts.cells.state(),
        List.copyOf(recent),
        List.copyOf(loudest),
        List.copyOf(signals));
  }

  void restore(NoiseState.Background state) {
    counts.events.restore(state.events());
    counts.cells.restore(state.cells());
    recent.addAll(state.recent());
    loudest.addAll(state.loudest());
    signals.addAll(state.signals());
  }

  void add(Coincidence found, double statistic, Score score) {
    BackgroundEvent event =
        new BackgroundEvent(
            found.time().totalNanoseconds(),
            Levels.of(statistic),
            found.peakTimes().stream().mapToLong(GpsTime::totalNanoseconds).toArray(),
            score);
    if (!counts.isFrozen(score.combination())
        && signals.stream().noneMatch(signal -> isNear(event, signal))) {
      recent.addLast(event);
      count(event, 1);
    }
  }

  /** Runs {@code adding}, evaluates {@code question}, and then takes out the added events. */
  <T> T supposing(Runnable adding, Supplier<T> question) {
    int before = recent.size();
    adding.run();
    T answer = question.get();
    while (recent.size() > before) {
      count(recent.removeLast(), -1);
    }
    return answer;
  }

  /**
   * Whether all events made with a candidate's peaks are in, given all events before {@code now}.
   */
  boolean isComplete(Candidate candidate, GpsTime now) {
    return now.secondsSince(candidate.time()) > reach;
  }

  /**
   * How many events of a combination were made with a candidate's own peaks, and are at its level
   * or above. These events are forgotten soon after the candidate is complete.
   */
  long ownLouder(Candidate candidate, int combination) {
    int level = Levels.of(candidate.rankingStatistic());
    GpsTime time = candidate.time();
    long count = 0;
    for (BackgroundEvent event : recent) {
      if (event.level() >= level
          && isNear(event, time)
          && event.score().combination() == combination) {
        count++;
      }
    }
    return count;
  }

  /** Removes from the background all events, past and future, made with a signal's peaks. */
  void removeSignal(GpsTime time) {
    signals.add(time);
    recent.stream().filter(event -> isNear(event, time)).forEach(event -> count(event, -1));
    recent.removeIf(event -> isNear(event, time));
  }

  /** Scores the events from {@code fromPeriod} on with new rates. Older scores are final. */
  void scoreAgain(GlitchRates rates, long fromPeriod) {
    UnaryOperator<BackgroundEvent> again =
        event -> {
          int level = Levels.of(event.score().under(rates));
          if (level == event.level()) {
            return event;
          }
          BackgroundEvent moved =
              new BackgroundEvent(event.time(), level, event.peaks(), event.score());
          count(event, -1);
          count(moved, 1);
          return moved;
        };
    for (int left = recent.size(); left > 0; left--) {
      recent.addLast(again.apply(recent.removeFirst()));
    }
    loudest.removeIf(event -> event.score().period() < fromPeriod);
    loudest.replaceAll(again);
    // Singles go first: they are few, and each must keep the same score as its own candidate.
    loudest.sort(
        Comparator.comparing((BackgroundEvent event) -> event.peaks().length > 1)
            .thenComparingInt(event -> -event.level()));
    loudest.subList(Math.min(MOST_SCORED_AGAIN, loudest.size()), loudest.size()).clear();
  }

  /**
   * Drops the recent events and signals that no candidate still open at {@code now} can need.
   *
   * @param learning whether events will be scored again
   */
  void forget(GpsTime now, boolean learning) {
    GpsTime oldest = now.plus(-reach - OWN_SECONDS - DetectorNetwork.WIDEST);
    while (!recent.isEmpty() && recent.getFirst().time() < oldest.totalNanoseconds()) {
      BackgroundEvent event = recent.removeFirst();
      if (learning) {
        loudest.add(event);
      }
    }
    signals.removeIf(time -> time.compareTo(oldest) < 0);
  }

  private void count(BackgroundEvent event, int amount) {
    counts.add(event.score().period(), event.score().combination(), event.level(), amount);
  }

  private static boolean isNear(BackgroundEvent event, GpsTime candidate) {
    for (long peak : event.peaks()) {
      if (Math.abs(peak - candidate.totalNanoseconds()) <= (long) (OWN_SECONDS * 1e9)) {
        return true;
      }
    }
    return false;
  }
}
