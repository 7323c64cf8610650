package org.periastron.search.significance;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.SlideClusters;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.ranking.NoiseTerms;
import org.periastron.search.significance.KeptCandidates.Sighting;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Clusterer;

/**
 * Turns the coincidences of the whole bank into ranked candidates.
 *
 * <p>It moves one GPS second at a time however its input is batched, and a step uses nothing from
 * later seconds. So the candidates do not depend on how fast or in what order the detectors came.
 *
 * <p>A coincidence is announced as soon as it is the best so far in its window. Whatever takes its
 * place is its next revision, so each that is announced ends as the best of a cluster.
 */
public final class Ranker {
  /** The background and the noise model are published this often, in seconds of data. */
  private static final int CURVE_SECONDS = 60;

  private static final int MODEL_SECONDS = 3600;

  private final SearchSettings settings;
  private final DetectorNetwork network;
  private final SlideClusters clusters = new SlideClusters();
  private final ZeroLag zeroLag;
  private final LiveTime liveTime;
  private final LearnedNoise noise;
  private final RecentStrain strain;
  private final KeptCandidates candidates;
  private final boolean early;

  /**
   * The Gaussian statistic keeps the messages of the first release, unless low latency is asked
   * for.
   */
  private final boolean announces;

  private List<Candidate> announced = List.of();
  private long second;
  private GpsTime ranked = new GpsTime(0);
  private long messages;
  private long singleMessages;

  /**
   * Where the results go. Singles are among the candidates, and so are the warnings of {@link
   * Rankers}.
   */
  public record Outputs(
      Consumer<Candidate> candidates,
      Consumer<BackgroundCurve> curves,
      Consumer<NoiseModel> models) {}

  /** A ranker for a new search, with a noise model to begin with or without. */
  public static Ranker fresh(BankOutline bank, SecondLook look, NoiseModel.@Nullable Start start) {
    Ranker ranker = new Ranker(bank, look, start);
    if (start != null) {
      ranker.noise.startFrom(start.model());
    }
    return ranker;
  }

  /**
   * One that carries on from saved state, with that state's statistic. The state holds what a noise
   * model gave, so the model now says only whether to learn any more.
   */
  public static Ranker restored(
      BankOutline bank,
      SecondLook look,
      NoiseModel.@Nullable Start start,
      RankerState state,
      Iterable<StrainSegment> recentStrain) {
    Ranker ranker = new Ranker(bank.rankedBy(state.statistic()), look, start);
    ranker.second = state.second();
    ranker.ranked = state.ranked();
    ranker.messages = state.messages();
    ranker.singleMessages = state.singleMessages();
    state.held().forEach(ranker.clusters::add);
    state.zeroLag().forEach(ranker.zeroLag::add);
    ranker.liveTime.restore(state.liveTime());
    ranker.noise.restore(state);
    ranker.recall(recentStrain);
    ranker.candidates.restore(state.candidates());
    ranker.announced = state.announced();
    return ranker;
  }

  private Ranker(BankOutline bank, SecondLook look, NoiseModel.@Nullable Start start) {
    settings = bank.settings();
    TimeSlides slides = new TimeSlides(settings);
    network = slides.network();
    early = Cut.of(settings).isEarly();
    announces = settings.statistic() != Statistic.GAUSSIAN || settings.isLowLatency();
    zeroLag = new ZeroLag(bank);
    liveTime = new LiveTime(slides);
    noise = new LearnedNoise(bank, liveTime, start);
    strain = new RecentStrain(bank, look);
    candidates = new KeptCandidates(noise, strain, settings);
  }

  /**
   * The time before which candidates are final, once every detector's data up to a GPS second is
   * in.
   */
  public static GpsTime rankedAt(long second, SearchSettings settings) {
    return Clusterer.finalBefore(
        Partitioning.searchedUntil(second, settings).plus(-DetectorNetwork.WIDEST),
        settings.candidateWindow());
  }

  /** The same for the time before which every coincidence is known, and the best are announced. */
  public static GpsTime knownAt(long second, SearchSettings settings) {
    return Clusterer.finalBefore(
        Partitioning.searchedUntil(second, settings)
            .plus(-new TimeSlides(settings).network().widest()),
        0);
  }

  public RankerState state() {
    return new RankerState(
        settings.statistic(),
        second,
        ranked,
        messages,
        singleMessages,
        clusters.held(),
        zeroLag.state(),
        liveTime.state(),
        noise.background.state(),
        noise.glitchState(),
        noise.signals.found.state(),
        candidates.state(),
        announced);
  }

  /** The segments that a second look may still need. */
  public List<StrainSegment> recentStrain() {
    return strain.segments();
  }

  /** Takes the next segment from any detector's {@code Intake}. */
  public void add(StrainSegment segment) {
    if (network.indexOf(segment.detector()) >= 0) {
      strain.add(segment);
      if (segment.kind() == StrainSegment.Kind.DATA && segment.stop() > second * SAMPLE_RATE) {
        liveTime.add(segment);
      }
    }
  }

  /** Takes strain from before it began, for a second look alone. */
  void recall(Iterable<StrainSegment> recentStrain) {
    recentStrain.forEach(strain::add);
  }

  /** Takes what a slice has found. */
  public void add(CoincidenceFinder.Found found) {
    for (Coincidence coincidence : found.coincidences()) {
      clusters.add(coincidence);
      if (coincidence.slide() == TimeSlides.ZERO_LAG && !coincidence.noise().isEmpty()) {
        zeroLag.add(coincidence);
      }
    }
    noise.add(found.outliers());
  }

  /** Moves on, once every slice's coincidences up to the watermark have been added. */
  public void advance(NetworkWatermark watermark, Outputs outputs) {
    advance(watermark, outputs, new WarningHistory(settings));
  }

  /** The same, after some warnings. */
  void advance(NetworkWatermark watermark, Outputs outputs, WarningHistory warnings) {
    Consumer<Candidate> out = outputs.candidates.andThen(this::count);
    while (second < watermark.second()) {
      second = Math.min(watermark.second(), nextSecond());
      double before = liveTime.dataSeconds();
      boolean slid =
          rankUntil(rankedAt(second, settings), knownAt(second, settings), warnings, out);
      noise.moveOn(ranked, before, false);
      if (second % CURVE_SECONDS == 0 && slid) {
        outputs.curves.accept(curve(false, warnings));
      }
      if (noise.isLearning()
          && (long) (liveTime.dataSeconds() / MODEL_SECONDS) > (long) (before / MODEL_SECONDS)) {
        outputs.models.accept(noise.model(ranked));
      }
    }
    if (watermark.ended()) {
      GpsTime end = Partitioning.searchedUntil(second, settings);
      rankUntil(end, Clusterer.finalBefore(end.plus(1), 0), warnings, out);
      finishSlides();
      noise.moveOn(ranked, 0, true);
      candidates.rankAllAgain(out);
      if (noise.isLearning()) {
        outputs.models.accept(noise.model(ranked));
      }
      outputs.curves.accept(curve(true, warnings));
    }
    strain.forget(second);
  }

  /** Nothing may be under way. */
  void goBackTo(long earlier) {
    second = earlier;
    ranked = rankedAt(earlier, settings);
  }

  /** The watermark that it has reached. */
  long second() {
    return second;
  }

  /** The next at which it has anything to do. */
  long nextSecond() {
    return Math.max(second + 1, nextBusySecond());
  }

  /**
   * Completes the clusters up to one time, and announces those up to a later one.
   *
   * @return whether any slide had data in the time that it completed
   */
  private boolean rankUntil(
      GpsTime until, GpsTime known, WarningHistory warnings, Consumer<Candidate> out) {
    if (until.compareTo(ranked) <= 0) {
      return false;
    }
    double window = settings.candidateWindow();
    Map<GpsTime, Candidate> sent = new HashMap<>();
    announced.forEach(one -> sent.put(clusters.successor(one.time(), known, window), one));
    Function<Coincidence, Sighting> sighting =
        event ->
            new Sighting(
                event,
                second,
                liveTime.at(event.time()),
                zeroLag.eccentricEvidence(event, known),
                warnings.firstOf(event, Cut.of(settings)),
                event.isSingle() ? null : sent.get(event.time()));
    List<Coincidence> found = clusters.release(ranked, until, window);
    List<Sighting> complete =
        found.stream().filter(event -> event.slide() == TimeSlides.ZERO_LAG).map(sighting).toList();
    LiveTime.Counted time = liveTime.count(ranked, until);
    noise.count(time);
    ranked = until;
    noise.addBackground(found);
    for (Sighting seen : complete) {
      if (!seen.found().isSingle() || standsAlone(seen.found(), seen.live())) {
        candidates.add(seen, out);
      }
    }
    candidates.removeSignals();
    announced =
        clusters.leadersAtZeroLag(ranked, known, window).stream()
            .map(sighting)
            .filter(seen -> announces || seen.announced() != null)
            .map(seen -> announce(seen, known, out))
            .toList();
    candidates.moveOn(ranked, out);
    zeroLag.forget(ranked);
    return time.slidWith(BackgroundCounts.ANY) > 0;
  }

  private Candidate announce(Sighting seen, GpsTime known, Consumer<Candidate> out) {
    Candidate before = seen.announced();
    return before != null && before.triggers().equals(seen.found().triggers())
        ? before
        : candidates.announce(
            seen, clusters.leaders(ranked, known, settings.candidateWindow()), out);
  }

  /**
   * With three detectors or more a slide delays both of some pairs, which then go on past the end
   * of the data. A short search would lose a quarter of their background without that.
   */
  private void finishSlides() {
    if (network.size() > 2 && settings.statistic() != Statistic.GAUSSIAN) {
      GpsTime last = ranked.plus(2 * new TimeSlides(settings).reach() + 2);
      noise.count(liveTime.count(ranked, last));
      noise.addBackground(clusters.release(ranked, last, settings.candidateWindow()));
    }
  }

  /**
   * A single is a candidate while no other detector has data. If another has, and heard nothing at
   * all, it must clearly be no glitch.
   */
  private boolean standsAlone(Coincidence single, int live) {
    NoiseTerms peak = single.noise().get(0);
    return !early
        && ((live & ~(1 << peak.detector())) == 0 || peak.look() == NoiseTerms.Look.SIGNAL)
        && !zeroLag.hasCoincidence(single.time());
  }

  private void count(Candidate emitted) {
    if (emitted.isSingle()) {
      singleMessages++;
    } else {
      messages++;
    }
  }

  /** Steps before this would do nothing, so a gap of any length costs no time. */
  private long nextBusySecond() {
    long next = candidates.hasOpen() ? 0 : liveTime.firstSecond().orElse(Long.MAX_VALUE);
    return next <= second
        ? next
        : clusters.held().stream()
            .mapToLong(event -> event.time().seconds())
            .reduce(next, Math::min);
  }

  private BackgroundCurve curve(boolean ended, WarningHistory warnings) {
    return new BackgroundCurve(
        ranked,
        liveTime.foregroundSeconds(),
        noise.counts.seconds(BackgroundCounts.ANY),
        noise.counts.curve(),
        messages,
        ended,
        singleMessages,
        warnings.messages());
  }
}
