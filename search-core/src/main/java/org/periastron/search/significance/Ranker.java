package org.periastron.search.significance;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.SlideClusters;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.ranking.NoiseTerms;
import org.periastron.search.significance.RankerState.Score;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Clusterer;

/**
 * Turns the coincidences of the whole bank into ranked candidates.
 *
 * <p>It moves one GPS second at a time however its input is batched, and a step uses nothing from
 * later seconds. So the candidates do not depend on how fast or in what order the detectors came.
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
  private long second;
  private GpsTime ranked = new GpsTime(0);
  private long messages;
  private long singleMessages;

  /** Where the results go. Singles are among the candidates. */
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
    recentStrain.forEach(ranker.strain::add);
    ranker.candidates.restore(state.candidates());
    return ranker;
  }

  private Ranker(BankOutline bank, SecondLook look, NoiseModel.@Nullable Start start) {
    settings = bank.settings();
    TimeSlides slides = new TimeSlides(settings);
    network = slides.network();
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
        Partitioning.searchedUntil(second).plus(-DetectorNetwork.WIDEST),
        settings.candidateWindow());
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
        candidates.state());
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
    Consumer<Candidate> out = outputs.candidates.andThen(this::count);
    while (second < watermark.second()) {
      long next = Math.max(second + 1, nextBusySecond());
      second = Math.min(watermark.second(), next);
      double before = liveTime.dataSeconds();
      boolean slid = rankUntil(rankedAt(second, settings), out);
      noise.moveOn(ranked, before, false);
      if (second % CURVE_SECONDS == 0 && slid) {
        outputs.curves.accept(curve(false));
      }
      if (noise.isLearning()
          && (long) (liveTime.dataSeconds() / MODEL_SECONDS) > (long) (before / MODEL_SECONDS)) {
        outputs.models.accept(noise.model(ranked));
      }
    }
    if (watermark.ended()) {
      rankUntil(Partitioning.searchedUntil(second), out);
      finishSlides();
      noise.moveOn(ranked, 0, true);
      candidates.rankAllAgain(out);
      if (noise.isLearning()) {
        outputs.models.accept(noise.model(ranked));
      }
      outputs.curves.accept(curve(true));
    }
    strain.forget(second);
  }

  /** Returns whether any slide had data in that time. */
  private boolean rankUntil(GpsTime until, Consumer<Candidate> out) {
    if (until.compareTo(ranked) <= 0) {
      return false;
    }
    List<Coincidence> found = clusters.release(ranked, until, settings.candidateWindow());
    List<Coincidence> atZeroLag =
        found.stream().filter(event -> event.slide() == TimeSlides.ZERO_LAG).toList();
    int[] live = atZeroLag.stream().mapToInt(event -> liveTime.at(event.time())).toArray();
    LiveTime.Counted time = liveTime.count(ranked, until);
    noise.count(time);
    ranked = until;
    countBackground(found);
    for (int i = 0; i < live.length; i++) {
      Coincidence event = atZeroLag.get(i);
      if (!event.isSingle() || standsAlone(event, live[i])) {
        candidates.add(event, live[i], zeroLag.eccentricEvidence(event), out);
      }
    }
    candidates.removeSignals();
    candidates.moveOn(ranked, out);
    zeroLag.forget(ranked);
    return time.slidWith(BackgroundCounts.ANY) > 0;
  }

  private void countBackground(List<Coincidence> clustered) {
    for (Coincidence event : clustered) {
      if (event.slide() != TimeSlides.ZERO_LAG || event.isSingle()) {
        Score score = noise.score(event);
        noise.background.add(event, noise.statistic(score, event.statistic()), score);
      }
    }
  }

  /**
   * With three detectors or more a slide delays both of some pairs, which then go on past the end
   * of the data. A short search would lose a quarter of their background without that.
   */
  private void finishSlides() {
    if (network.size() > 2 && settings.statistic() != Statistic.GAUSSIAN) {
      GpsTime last = ranked.plus(2 * new TimeSlides(settings).reach() + 2);
      noise.count(liveTime.count(ranked, last));
      countBackground(clusters.release(ranked, last, settings.candidateWindow()));
    }
  }

  /**
   * A single is a candidate while no other detector has data. If another has, and heard nothing at
   * all, it must clearly be no glitch.
   */
  private boolean standsAlone(Coincidence single, int live) {
    NoiseTerms peak = single.noise().get(0);
    return ((live & ~(1 << peak.detector())) == 0 || peak.look() == NoiseTerms.Look.SIGNAL)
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

  private BackgroundCurve curve(boolean ended) {
    return new BackgroundCurve(
        ranked,
        liveTime.foregroundSeconds(),
        noise.counts.seconds(BackgroundCounts.ANY),
        noise.counts.curve(),
        messages,
        ended,
        singleMessages);
  }
}
