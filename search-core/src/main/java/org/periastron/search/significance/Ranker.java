package org.periastron.search.significance;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.Network;
import org.periastron.search.coincidence.SlideClusters;
import org.periastron.search.coincidence.Tick;
import org.periastron.search.filter.BankPlan;
import org.periastron.search.filter.FollowUpFilter;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Clusterer;

/**
 * Turns the coincidences of the whole bank into ranked candidates.
 *
 * <p>It moves one GPS second at a time however its input is batched, and a step uses nothing from
 * later seconds. So the candidates do not depend on how fast or in what order the detectors came.
 */
public final class Ranker {
  /** The background is published this often, in seconds of data. */
  private static final int PUBLISH_SECONDS = 60;

  /** What a follow-up needs beyond the template and the clustering window, in seconds. */
  private static final int SPARE_SECONDS = 10;

  private final SearchSettings settings;
  private final Network network;
  private final int strainSeconds;
  private final SlideClusters clusters = new SlideClusters();
  private final LiveTime liveTime;
  private final SlidEvents background;
  private final Standings standings;
  private final Map<String, Deque<StrainSegment>> strain = new TreeMap<>();
  private long second;
  private GpsTime ranked = new GpsTime(0);
  private long messages;

  /** All that a ranker remembers, apart from {@link #recentStrain}. */
  public record State(
      long second,
      GpsTime ranked,
      long messages,
      List<Coincidence> held,
      LiveTime.State liveTime,
      SlidEvents.State background,
      List<Standings.Entry> standings) {}

  public Ranker(BankPlan bank) {
    settings = bank.settings();
    network = new Network(settings);
    strainSeconds = bank.seconds() + (int) settings.candidateWindow() + SPARE_SECONDS;
    liveTime = new LiveTime(network);
    background = new SlidEvents(network);
    standings = new Standings(background, liveTime, settings);
  }

  /**
   * The time before which candidates are final, once every detector's data up to a GPS second is
   * in.
   */
  public static GpsTime rankedAt(long second, SearchSettings settings) {
    return Clusterer.finalBefore(
        SparseFilter.searchedUntil(second).plus(-Network.WIDEST), settings.candidateWindow());
  }

  public State state() {
    return new State(
        second,
        ranked,
        messages,
        clusters.held(),
        liveTime.state(),
        background.state(),
        standings.state());
  }

  /** The segments that a follow-up may still need. */
  public List<StrainSegment> recentStrain() {
    return strain.values().stream().flatMap(Deque::stream).toList();
  }

  public void restore(State state, Iterable<StrainSegment> recentStrain) {
    second = state.second;
    ranked = state.ranked;
    messages = state.messages;
    state.held.forEach(clusters::add);
    liveTime.restore(state.liveTime);
    background.restore(state.background);
    standings.restore(state.standings);
    recentStrain.forEach(this::keep);
  }

  /** Takes the next segment from any detector's {@code Sequencer}. */
  public void add(StrainSegment segment) {
    if (network.size() > 1 && network.indexOf(segment.detector()) >= 0) {
      keep(segment);
      if (segment.kind() == StrainSegment.Kind.DATA
          && segment.stop() > second * StrainSegment.SAMPLE_RATE) {
        liveTime.add(segment);
      }
    }
  }

  public void add(Coincidence coincidence) {
    clusters.add(coincidence);
  }

  /** Moves on, once every slice's coincidences up to the tick have been added. */
  public void advance(Tick tick, Consumer<Candidate> candidates, Consumer<BackgroundCurve> curves) {
    Consumer<Candidate> out = candidates.andThen(candidate -> messages++);
    while (second < tick.second()) {
      long next = Math.max(second + 1, nextBusySecond());
      second = Math.min(tick.second(), next);
      double counted = liveTime.backgroundSeconds();
      rankUntil(rankedAt(second, settings), out);
      if (second % PUBLISH_SECONDS == 0 && liveTime.backgroundSeconds() > counted) {
        curves.accept(curve(false));
      }
    }
    if (tick.ended()) {
      rankUntil(SparseFilter.searchedUntil(second), out);
      standings.rankAllAgain(out);
      curves.accept(curve(true));
    }
    long oldest = (second - strainSeconds) * StrainSegment.SAMPLE_RATE;
    for (Deque<StrainSegment> segments : strain.values()) {
      while (!segments.isEmpty() && segments.getFirst().stop() < oldest) {
        segments.removeFirst();
      }
    }
  }

  private void rankUntil(GpsTime until, Consumer<Candidate> out) {
    if (until.compareTo(ranked) <= 0) {
      return;
    }
    liveTime.count(ranked, until);
    List<Coincidence> found = clusters.release(ranked, until, settings.candidateWindow());
    ranked = until;
    found.stream().filter(event -> event.slide() != 0).forEach(background::add);
    found.stream()
        .filter(event -> event.slide() == 0)
        .forEach(
            event ->
                standings.add(
                    event, trigger -> FollowUpFilter.of(trigger, settings, strain.values()), out));
    standings.removeSignals();
    standings.close(ranked, out);
    background.forget(ranked);
  }

  /** Steps before this would do nothing, so a gap of any length costs no time. */
  private long nextBusySecond() {
    long next = standings.hasOpen() ? 0 : liveTime.firstSecond().orElse(Long.MAX_VALUE);
    return next <= second
        ? next
        : clusters.held().stream()
            .mapToLong(event -> event.time().seconds())
            .reduce(next, Math::min);
  }

  private void keep(StrainSegment segment) {
    strain.computeIfAbsent(segment.detector(), detector -> new ArrayDeque<>()).addLast(segment);
  }

  private BackgroundCurve curve(boolean ended) {
    return new BackgroundCurve(
        ranked,
        liveTime.foregroundSeconds(),
        liveTime.backgroundSeconds(),
        background.curve(),
        messages,
        ended);
  }
}
