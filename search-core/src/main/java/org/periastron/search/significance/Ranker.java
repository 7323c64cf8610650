package org.periastron.search.significance;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.SlideClusters;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Clusterer;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;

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
  private final FollowUps followUps;
  private final DetectorNetwork network;
  private final int strainSeconds;
  private final SlideClusters clusters = new SlideClusters();
  private final LiveTime liveTime;
  private final TimeSlideBackground background;
  private final FalseAlarmRates rates;
  private final Map<String, Deque<StrainSegment>> strain = new TreeMap<>();
  private long second;
  private GpsTime ranked = new GpsTime(0);
  private long messages;

  /** Looks at a trigger's template and time again, in each detector's recent strain. */
  @FunctionalInterface
  public interface FollowUps {
    FollowUp of(
        Trigger trigger,
        SearchSettings settings,
        Collection<? extends Collection<StrainSegment>> strain);
  }

  public Ranker(BankPlan bank, FollowUps followUps) {
    this.followUps = followUps;
    settings = bank.settings();
    TimeSlides slides = new TimeSlides(settings);
    network = slides.network();
    strainSeconds = bank.seconds() + (int) settings.candidateWindow() + SPARE_SECONDS;
    liveTime = new LiveTime(slides);
    background = new TimeSlideBackground(slides);
    rates = new FalseAlarmRates(background, liveTime, settings);
  }

  /**
   * The time before which candidates are final, once every detector's data up to a GPS second is
   * in.
   */
  public static GpsTime rankedAt(long second, SearchSettings settings) {
    return Clusterer.finalBefore(
        Partitioning.searchedUntil(second).plus(-DetectorNetwork.WIDEST),
        settings.candidateWindow());
  }

  public RankerState state() {
    return new RankerState(
        second,
        ranked,
        messages,
        clusters.held(),
        liveTime.state(),
        background.state(),
        rates.state());
  }

  /** The segments that a follow-up may still need. */
  public List<StrainSegment> recentStrain() {
    return strain.values().stream().flatMap(Deque::stream).toList();
  }

  public void restore(RankerState state, Iterable<StrainSegment> recentStrain) {
    second = state.second();
    ranked = state.ranked();
    messages = state.messages();
    state.held().forEach(clusters::add);
    liveTime.restore(state.liveTime());
    background.restore(state.background());
    rates.restore(state.candidates());
    recentStrain.forEach(this::keep);
  }

  /** Takes the next segment from any detector's {@code Intake}. */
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

  /** Moves on, once every slice's coincidences up to the watermark have been added. */
  public void advance(
      NetworkWatermark watermark,
      Consumer<Candidate> candidates,
      Consumer<BackgroundCurve> curves) {
    Consumer<Candidate> out = candidates.andThen(candidate -> messages++);
    while (second < watermark.second()) {
      long next = Math.max(second + 1, nextBusySecond());
      second = Math.min(watermark.second(), next);
      double counted = liveTime.backgroundSeconds();
      rankUntil(rankedAt(second, settings), out);
      if (second % PUBLISH_SECONDS == 0 && liveTime.backgroundSeconds() > counted) {
        curves.accept(curve(false));
      }
    }
    if (watermark.ended()) {
      rankUntil(Partitioning.searchedUntil(second), out);
      rates.rankAllAgain(out);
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
    found.stream().filter(event -> event.slide() != TimeSlides.ZERO_LAG).forEach(background::add);
    found.stream()
        .filter(event -> event.slide() == TimeSlides.ZERO_LAG)
        .forEach(
            event ->
                rates.add(event, trigger -> followUps.of(trigger, settings, strain.values()), out));
    rates.removeSignals();
    rates.close(ranked, out);
    background.forget(ranked);
  }

  /** Steps before this would do nothing, so a gap of any length costs no time. */
  private long nextBusySecond() {
    long next = rates.hasOpen() ? 0 : liveTime.firstSecond().orElse(Long.MAX_VALUE);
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
