package org.periastron.search.candidate;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.candidate.KeptCandidates.ClusterWinner;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.SlideClusters;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.coincidence.ZeroLagSum;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.LearnedNoise;
import org.periastron.search.significance.LiveTime;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.statistic.NoiseTerms;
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
 * <p>A coincidence is announced as soon as it is the best so far in its window. A better
 * coincidence in that window becomes its next revision, so every announced candidate ends as the
 * best of a cluster.
 */
final class Ranker {
  /** Seconds between publications of the background, by the GPS clock. */
  private static final int CURVE_SECONDS = 60;

  /** Seconds of data between publications of the noise model. */
  private static final int MODEL_SECONDS = 3600;

  private final SearchPlan plan;
  private final SearchSettings settings;
  private final TimeSlides slides;
  private final SlideClusters clusters = new SlideClusters();
  private final ZeroLag zeroLag;
  private final LearnedNoise noise;
  private final LiveTime liveTime;
  private final KeptCandidates candidates;
  private final WarningHistory warnings;
  private List<Candidate> announced = List.of();
  private long second;
  private GpsTime ranked = new GpsTime(0);
  private long messages;
  private long singleMessages;

  /** Carries on from any saved state, whose statistic must be the plan's. */
  Ranker(
      SearchPlan plan,
      NoiseModel.@Nullable Start start,
      @Nullable RankerState saved,
      WarningHistory warnings) {
    this.warnings = warnings;
    this.plan = plan;
    settings = plan.settings();

    zeroLag = new ZeroLag(plan);
    noise = new LearnedNoise(plan, start, saved == null ? null : saved.noise());
    slides = noise.rules().slides(plan);
    liveTime = noise.liveTime();
    candidates = new KeptCandidates(noise, plan);
    if (saved != null) {
      second = saved.second();
      ranked = saved.ranked();
      messages = saved.messages();
      singleMessages = saved.singleMessages();
      saved.held().forEach(clusters::add);
      zeroLag.add(saved.sums());
      zeroLag.add(ZeroLagSum.of(saved.unsummed(), plan));
      candidates.restore(saved.candidates());
      announced = saved.announced();
    }
  }

  RankerState state() {
    return new RankerState(
        plan.rules().statistic(),
        second,
        ranked,
        messages,
        singleMessages,
        clusters.held(),
        zeroLag.state(),
        List.of(),
        noise.state(),
        candidates.state(),
        announced);
  }

  /** Counts the live time of the next segment from any detector's {@code Intake}. */
  void add(StrainSegment segment) {
    if (slides.network().indexOf(segment.detector()) >= 0
        && segment.kind() == StrainSegment.Kind.DATA
        && segment.stop() > second * SAMPLE_RATE) {
      noise.add(segment);
    }
  }

  void add(Found found) {
    found.coincidences().forEach(event -> clusters.add(noise.withFlags(event)));
    zeroLag.add(found.sums());
    noise.add(found.outliers());
  }

  /** Moves on, once every slice's coincidences up to the watermark have been added. */
  void advance(NetworkWatermark watermark, Rankers.Outputs outputs) {
    Consumer<Revision> out = revision -> emit(revision, outputs.revisions());
    while (second < watermark.second()) {
      second = Math.min(watermark.second(), nextSecond());
      double before = liveTime.dataSeconds();
      boolean slid = rankUntil(rankedAt(second), slides.knownAt(second), out);
      noise.moveOn(ranked, before, false);
      if (second % CURVE_SECONDS == 0 && slid) {
        outputs.curves().accept(curve(false));
      }
      if (noise.isLearning() && liveTime.hasPassedMultiple(MODEL_SECONDS, before)) {
        outputs.models().accept(noise.model(ranked));
      }
    }
    if (watermark.ended()) {
      GpsTime end = Partitioning.searchedUntil(second, settings);
      rankUntil(end, Clusterer.finalBefore(end.plus(1), 0), out);
      finishSlides();
      noise.moveOn(ranked, 0, true);
      candidates.rankAllAgain(out);
      if (noise.isLearning()) {
        outputs.models().accept(noise.model(ranked));
      }
      outputs.curves().accept(curve(true));
    }
  }

  /** Goes back to an earlier watermark. No cluster or slide may be under way. */
  void goBackTo(long earlier) {
    second = earlier;
    ranked = rankedAt(earlier);
  }

  long second() {
    return second;
  }

  /** The latest GPS second that has been ranked or has live time. */
  long lastSecond() {
    return Math.max(second, liveTime.lastSecond());
  }

  /** The next GPS second at which the ranker has work to do. */
  long nextSecond() {
    return Math.max(second + 1, nextBusySecond());
  }

  /** The time before which candidates are final, once all the data up to a GPS second is in. */
  private GpsTime rankedAt(long watermark) {
    return Clusterer.finalBefore(
        Partitioning.searchedUntil(watermark, settings).plus(-DetectorNetwork.WIDEST),
        settings.candidateWindow());
  }

  /**
   * Completes the clusters before {@code until}, and announces the open clusters before {@code
   * known}.
   *
   * @return whether any slide had data in the time just completed
   */
  private boolean rankUntil(GpsTime until, GpsTime known, Consumer<Revision> out) {
    if (until.compareTo(ranked) <= 0) {
      return false;
    }
    double window = settings.candidateWindow();
    Map<GpsTime, Candidate> sent = new HashMap<>();
    announced.forEach(leader -> sent.put(clusters.successor(leader.time(), known, window), leader));
    Function<Coincidence, ClusterWinner> describe =
        event ->
            new ClusterWinner(
                event,
                second,
                liveTime.at(event.time()),
                zeroLag.eccentricEvidence(event, known),
                warnings.firstOf(event, plan.cut()),
                event.isSingle() ? null : sent.get(event.time()));
    List<Coincidence> found = clusters.release(ranked, until, window);
    List<ClusterWinner> complete =
        found.stream().filter(event -> event.slide() == TimeSlides.ZERO_LAG).map(describe).toList();
    boolean slid = noise.count(ranked, until);
    ranked = until;
    noise.addBackground(found);
    for (ClusterWinner winner : complete) {
      if (!winner.found().isSingle() || standsAlone(winner.found(), winner.live())) {
        candidates.add(winner, out);
      }
    }
    candidates.removeSignals();
    // A better coincidence could move an announced candidate out of a search's bounds.
    boolean announces = noise.rules().announces(settings) && !settings.coverage().isBounded();
    announced =
        clusters.leadersAtZeroLag(ranked, known, window).stream()
            .map(describe)
            .filter(winner -> announces || winner.announced() != null)
            .map(winner -> announce(winner, known, out))
            .toList();
    candidates.moveOn(ranked, out);
    zeroLag.forget(ranked);
    return slid;
  }

  private Candidate announce(ClusterWinner winner, GpsTime known, Consumer<Revision> out) {
    Candidate before = winner.announced();
    return before != null && before.triggers().equals(winner.found().triggers())
        ? before
        : candidates.announce(
            winner, clusters.leaders(ranked, known, settings.candidateWindow()), out);
  }

  /**
   * With three detectors or more, a slide delays both detectors of some pairs, so their
   * coincidences lie past the end of the data. Without them a short search would lose a quarter of
   * those pairs' background.
   */
  private void finishSlides() {
    if (slides.network().size() > 2 && noise.rules().finishesSlides()) {
      GpsTime last = ranked.plus(2 * slides.reach() + 2);
      noise.count(ranked, last);
      noise.addBackground(clusters.release(ranked, last, settings.candidateWindow()));
    }
  }

  /**
   * A single is a candidate if no template has a coincidence near it, and either no other detector
   * has data or its peak is clearly no glitch. Early warnings have no singles.
   */
  private boolean standsAlone(Coincidence single, int live) {
    NoiseTerms peak = single.noise().get(0);
    return !plan.cut().isEarly()
        && ((live & ~(1 << peak.detector())) == 0 || peak.look() == NoiseTerms.Look.SIGNAL)
        && !zeroLag.hasCoincidence(single.time());
  }

  private void emit(Revision emitted, Consumer<Revision> out) {
    if (!settings.coverage().reports(emitted.candidate().time())) {
      return;
    }
    out.accept(emitted);
    if (emitted.task() == Revision.Task.FORGET) {
      return;
    }
    if (emitted.candidate().isSingle()) {
      singleMessages++;
    } else {
      messages++;
    }
  }

  /** Steps before this second would do nothing and are skipped, so a long gap costs no time. */
  private long nextBusySecond() {
    long next = candidates.hasOpen() ? 0 : liveTime.firstSecond();
    return next <= second
        ? next
        : clusters.held().stream()
            .mapToLong(event -> event.time().seconds())
            .reduce(next, Math::min);
  }

  private BackgroundCurve curve(boolean ended) {
    return noise.curve(ranked, ended, messages, singleMessages, warnings.messages());
  }
}
