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
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.ranking.RankingStatistic;
import org.periastron.search.ranking.SingleTrigger;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;

/**
 * Finds the coincidences of one slice of the bank, at zero lag and in every time slide. They are
 * exact-match: the same template in each detector (Usman et al. 2016). Each peak is compared with
 * the earlier peaks of its template, which are remembered for as long as a slide reaches.
 */
public final class CoincidenceFinder {

  private static final Comparator<SingleTrigger> IN_TIME =
      Comparator.comparingLong(SingleTrigger::time)
          .thenComparingInt(SingleTrigger::detector)
          .thenComparingInt(SingleTrigger::template)
          .thenComparingDouble(SingleTrigger::statistic);

  private final TimeSlides slides;
  private final DetectorNetwork network;
  private final RankingStatistic ranking;
  private final NavigableMap<SingleTrigger, Trigger> fresh = new TreeMap<>(IN_TIME);
  private final Deque<SingleTrigger> past = new ArrayDeque<>();
  private final Map<Integer, Deque<SingleTrigger>> pastByTemplate = new HashMap<>();
  private GpsTime compared = new GpsTime(0);

  private record Match(int slide, SingleTrigger single) {}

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
      float[] statistics) {}

  public CoincidenceFinder(TimeSlides slides, RankingStatistic ranking) {
    this.slides = slides;
    this.ranking = ranking;
    network = slides.network();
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
    for (SingleTrigger single : past) {
      state.templates[i] = single.template();
      state.detectors[i] = (byte) single.detector();
      state.times[i] = single.time();
      state.statistics[i++] = single.statistic();
    }
    return state;
  }

  /**
   * Takes its own templates' peaks from the states of all slices, however the bank was divided
   * then.
   */
  public void restore(Iterable<State> states, IntPredicate isOwn) {
    List<SingleTrigger> singles = new ArrayList<>();
    for (State state : states) {
      compared = state.compared;
      state.fresh.stream()
          .filter(peak -> isOwn.test(peak.template().id()))
          .forEach(peak -> fresh.put(single(peak), peak));
      for (int i = 0; i < state.templates.length; i++) {
        if (isOwn.test(state.templates[i])) {
          singles.add(
              new SingleTrigger(
                  state.templates[i], state.detectors[i], state.times[i], state.statistics[i]));
        }
      }
    }
    singles.stream().sorted(IN_TIME).forEach(this::remember);
  }

  /** Takes a peak, unless its detector is not declared or its time has been compared already. */
  public void add(Trigger peak) {
    if (network.size() > 1
        && network.indexOf(peak.detector()) >= 0
        && peak.time().compareTo(compared) >= 0) {
      fresh.put(single(peak), peak);
    }
  }

  /** The coincidences that are completed by the peaks before a time, thinned for clustering. */
  public List<Coincidence> advance(GpsTime until) {
    if (until.compareTo(compared) <= 0) {
      return List.of();
    }
    SlideClusters found = new SlideClusters();
    for (SingleTrigger single : fresh.subMap(startOf(compared), startOf(until)).keySet()) {
      List<Match> matches = matches(single);
      for (int i = 0; i < matches.size(); i++) {
        grow(List.of(single), matches, i, found);
      }
      remember(single);
    }
    compared = until;
    fresh.headMap(startOf(until.plus(-DetectorNetwork.WIDEST))).clear();
    forget(until.plus(-slides.reach() - DetectorNetwork.WIDEST).totalNanoseconds());
    return found.held();
  }

  private List<Match> matches(SingleTrigger single) {
    List<Match> matches = new ArrayList<>();
    for (SingleTrigger earlier : pastOf(single.template())) {
      slides.slideOf(single, earlier).ifPresent(slide -> matches.add(new Match(slide, earlier)));
    }
    return matches;
  }

  /**
   * Adds match {@code index} to a group if it fits all the members, and then tries the later ones.
   */
  private void grow(
      List<SingleTrigger> group, List<Match> matches, int index, SlideClusters found) {
    Match match = matches.get(index);
    for (SingleTrigger member : group) {
      if (!slides.slideOf(member, match.single).equals(OptionalInt.of(match.slide))) {
        return;
      }
    }
    List<SingleTrigger> grown = new ArrayList<>(group);
    grown.add(match.single);
    grown.sort(Comparator.comparingInt(SingleTrigger::detector));
    report(grown, match.slide, found);
    for (int next = index + 1; grown.size() < network.size() && next < matches.size(); next++) {
      if (matches.get(next).slide == match.slide) {
        grow(grown, matches, next, found);
      }
    }
  }

  private void report(List<SingleTrigger> group, int slide, SlideClusters found) {
    double statistic = ranking.coincident(group);
    if (statistic >= ranking.floor()) {
      long time =
          group.stream()
              .mapToLong(
                  single ->
                      single.time() + TimeSlides.STEP * slides.delay(slide, single.detector()))
              .min()
              .orElseThrow();
      found.add(
          new Coincidence(
              slide,
              new GpsTime(time),
              group.get(0).template(),
              statistic,
              group.stream().map(single -> new GpsTime(single.time())).toList(),
              slide == TimeSlides.ZERO_LAG ? group.stream().map(fresh::get).toList() : List.of()));
    }
  }

  private void remember(SingleTrigger single) {
    past.addLast(single);
    pastOf(single.template()).addLast(single);
  }

  private void forget(long before) {
    while (!past.isEmpty() && past.getFirst().time() < before) {
      pastOf(past.removeFirst().template()).removeFirst();
    }
  }

  private Deque<SingleTrigger> pastOf(int template) {
    return pastByTemplate.computeIfAbsent(template, id -> new ArrayDeque<>());
  }

  private SingleTrigger single(Trigger peak) {

    return new SingleTrigger(
        peak.template().id(),
        network.indexOf(peak.detector()),
        peak.time().totalNanoseconds(),
        ranking.single(peak));
  }

  /** Sorts before every peak at or after a time. */
  private static SingleTrigger startOf(GpsTime time) {
    return new SingleTrigger(0, -1, time.totalNanoseconds(), 0);
  }
}
