package org.periastron.search.coincidence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;

/**
 * Finds the coincidences of one slice of the bank, in every time slide. Each peak is compared with
 * the earlier peaks of its template, which are remembered for as long as a slide reaches.
 */
public final class CoincidenceFinder {
  /**
   * A coincidence is kept if the whole bank should give its like in noise less often than this, in
   * hertz.
   */
  private static final double COMMONEST = 0.1;

  private static final Comparator<Mark> IN_TIME =
      Comparator.comparingLong(Mark::time)
          .thenComparingInt(Mark::detector)
          .thenComparingInt(Mark::template)
          .thenComparingDouble(Mark::score);

  private final Network network;
  private final double leastStatistic;
  private final NavigableMap<Mark, Trigger> fresh = new TreeMap<>(IN_TIME);
  private final Deque<Mark> past = new ArrayDeque<>();
  private final Map<Integer, Deque<Mark>> pastByTemplate = new HashMap<>();
  private GpsTime compared = new GpsTime(0);

  /**
   * All that a slid coincidence needs of a peak. The score is minus the log of its rate in noise.
   */
  private record Mark(int template, int detector, long time, float score) {}

  private record Match(int slide, Mark mark) {}

  /**
   * All that a finder remembers.
   *
   * @param fresh the peaks that may yet be part of a candidate
   * @param templates with the arrays that follow, the peaks from before {@code compared}
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record State(
      GpsTime compared,
      List<Trigger> fresh,
      int[] templates,
      byte[] detectors,
      long[] times,
      float[] scores) {}

  /** For a slice of a bank that has this many templates in all. */
  public CoincidenceFinder(SearchSettings settings, int bankSize) {
    network = new Network(settings);
    leastStatistic = Math.log(bankSize / COMMONEST);
  }

  public State state() {
    int size = past.size();
    State state =
        new State(
            compared,
            List.copyOf(fresh.values()),
            new int[size],
            new byte[size],
            new long[size],
            new float[size]);
    int i = 0;
    for (Mark mark : past) {
      state.templates[i] = mark.template;
      state.detectors[i] = (byte) mark.detector;
      state.times[i] = mark.time;
      state.scores[i++] = mark.score;
    }
    return state;
  }

  /**
   * Takes its own templates' peaks from the states of all slices, however the bank was divided
   * then.
   */
  public void restore(Iterable<State> states, IntPredicate isOwn) {
    List<Mark> marks = new ArrayList<>();
    for (State state : states) {
      compared = state.compared;
      state.fresh.stream()
          .filter(peak -> isOwn.test(peak.template().id()))
          .forEach(peak -> fresh.put(mark(peak), peak));
      for (int i = 0; i < state.templates.length; i++) {
        if (isOwn.test(state.templates[i])) {
          marks.add(
              new Mark(state.templates[i], state.detectors[i], state.times[i], state.scores[i]));
        }
      }
    }
    marks.stream().sorted(IN_TIME).forEach(this::remember);
  }

  /** Takes a peak, unless its detector is not declared or its time has been compared already. */
  public void add(Trigger peak) {
    if (network.size() > 1
        && network.indexOf(peak.detector()) >= 0
        && peak.time().compareTo(compared) >= 0) {
      fresh.put(mark(peak), peak);
    }
  }

  /** The coincidences that are completed by the peaks before a time, thinned for clustering. */
  public List<Coincidence> advance(GpsTime until) {
    if (until.compareTo(compared) <= 0) {
      return List.of();
    }
    SlideClusters found = new SlideClusters();
    for (Mark mark : fresh.subMap(startOf(compared), startOf(until)).keySet()) {
      List<Match> matches = matches(mark);
      for (int i = 0; i < matches.size(); i++) {
        grow(List.of(mark), matches, i, found);
      }
      remember(mark);
    }
    compared = until;
    fresh.headMap(startOf(until.plus(-Network.WIDEST))).clear();
    forget(until.plus(-network.reach() - Network.WIDEST).totalNanoseconds());
    return found.held();
  }

  private List<Match> matches(Mark mark) {
    List<Match> matches = new ArrayList<>();
    for (Mark earlier : pastOf(mark.template)) {
      slideOf(mark, earlier).ifPresent(slide -> matches.add(new Match(slide, earlier)));
    }
    return matches;
  }

  /**
   * Adds match {@code index} to a group if it fits all the members, and then tries the later ones.
   */
  private void grow(List<Mark> group, List<Match> matches, int index, SlideClusters found) {
    Match match = matches.get(index);
    for (Mark member : group) {
      if (!slideOf(member, match.mark).equals(OptionalInt.of(match.slide))) {
        return;
      }
    }
    List<Mark> grown = new ArrayList<>(group);
    grown.add(match.mark);
    grown.sort(Comparator.comparingInt(Mark::detector));
    report(grown, match.slide, found);
    for (int next = index + 1; grown.size() < network.size() && next < matches.size(); next++) {
      if (matches.get(next).slide == match.slide) {
        grow(grown, matches, next, found);
      }
    }
  }

  private void report(List<Mark> group, int slide, SlideClusters found) {
    int[] members = new int[group.size()];
    double score = 0;
    long time = Long.MAX_VALUE;
    for (int i = 0; i < members.length; i++) {
      Mark mark = group.get(i);
      members[i] = mark.detector;
      score += mark.score;
      time = Math.min(time, mark.time + Network.STEP * network.delay(slide, mark.detector));
    }
    double statistic = score - network.logRoom(members);
    if (statistic >= leastStatistic) {
      found.add(
          new Coincidence(
              slide,
              new GpsTime(time),
              group.get(0).template,
              statistic,
              group.stream().map(mark -> new GpsTime(mark.time)).toList(),
              slide == 0 ? group.stream().map(fresh::get).toList() : List.of()));
    }
  }

  private OptionalInt slideOf(Mark a, Mark b) {
    return a.detector == b.detector
        ? OptionalInt.empty()
        : network.slideOf(a.detector, a.time, b.detector, b.time);
  }

  private void remember(Mark mark) {
    past.addLast(mark);
    pastOf(mark.template).addLast(mark);
  }

  private void forget(long before) {
    while (!past.isEmpty() && past.getFirst().time < before) {
      pastOf(past.removeFirst().template).removeFirst();
    }
  }

  private Deque<Mark> pastOf(int template) {
    return pastByTemplate.computeIfAbsent(template, id -> new ArrayDeque<>());
  }

  private Mark mark(Trigger peak) {
    double snr = peak.reweightedSnr();
    return new Mark(
        peak.template().id(),
        network.indexOf(peak.detector()),
        peak.time().totalNanoseconds(),
        (float) (snr * snr / 2 - Math.log(peak.trialsHertz())));
  }

  /** Sorts before every peak at or after a time. */
  private static Mark startOf(GpsTime time) {
    return new Mark(0, -1, time.totalNanoseconds(), 0);
  }
}
