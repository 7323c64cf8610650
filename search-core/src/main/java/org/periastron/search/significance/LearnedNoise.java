package org.periastron.search.significance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.identity.SearchIdentity;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.NoiseState.Score;
import org.periastron.search.statistic.GlitchRates;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.Outlier;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Seconds;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;

/**
 * All that a search knows of its noise, and how that ages. Time is counted in periods of data, not
 * by the GPS clock, so a break in the observing forgets nothing. A search that does not learn, by
 * its {@link BackgroundRules} or because its model is frozen, never leaves period 0.
 */
public final class LearnedNoise {
  /** The background is remembered for this many periods: a week, unless another span is set. */
  private static final int BACKGROUND_PERIODS = 28;

  /** The glitch rates are remembered for this many periods: a seventh of the background's span. */
  private static final int GLITCH_PERIODS = 4;

  /** Seconds of data between updates of the glitch rates. */
  private static final int LEARN_SECONDS = 64;

  private final SearchPlan plan;
  private final BackgroundRules rules;
  private final boolean learning;
  private final LiveTime liveTime;
  private final BackgroundCounts counts;
  private final TimeSlideBackground background;
  private final GlitchLearner glitches;
  private final SignalOdds signals;
  private final FalseAlarmRates rates;

  /**
   * Carries on from saved state or, if there is none, from any noise model. Saved state already
   * includes the model's counts, so a restored search takes from {@code start} only what is frozen.
   */
  public LearnedNoise(
      SearchPlan plan, NoiseModel.@Nullable Start start, @Nullable NoiseState saved) {
    this.plan = plan;
    SearchSettings settings = plan.settings();
    rules = BackgroundRules.of(plan.rules().statistic());
    TimeSlides slides = rules.slides(plan);
    learning = rules.learns() && (start == null || !start.frozen());
    liveTime = new LiveTime(slides, settings.coverage());
    counts = new BackgroundCounts(settings.detectors());
    background = new TimeSlideBackground(counts, slides, rules.settlingSeconds());
    glitches = new GlitchLearner(settings.detectors());
    signals = rules.signalOdds(settings);
    rates =
        new FalseAlarmRates(counts, background::ownLouder, signals, settings, plan.trials(), rules);
    if (start != null && start.frozen()) {
      counts.freeze(start.model());
    }
    if (saved != null) {
      liveTime.restore(saved.liveTime());
      background.restore(saved.background());
      glitches.restore(saved.glitches());
      signals.found.restore(saved.found());
    } else if (start != null) {
      counts.startFrom(start.model());
      glitches.startFrom(start.model());
    }
  }

  public NoiseState state() {
    return new NoiseState(
        liveTime.state(), background.state(), glitches.state(), signals.found.state());
  }

  public BackgroundRules rules() {
    return rules;
  }

  public LiveTime liveTime() {
    return liveTime;
  }

  public FalseAlarmRates rates() {
    return rates;
  }

  public boolean isLearning() {
    return learning;
  }

  /** Counts the live time of a declared detector's whole second. */
  public void add(StrainSegment second) {
    liveTime.add(second, second.isFlagged() && rules.heedsFlags());
  }

  public void add(List<Outlier> outliers) {
    if (learning) {
      glitches.add(
          outliers.stream()
              .filter(outlier -> reports(GpsTime.of(Math.max(0, outlier.second()), 0)))
              .map(this::withFlag)
              .toList());
    }
  }

  /** An event whose peaks know whether iDQ flags their times. */
  public Coincidence withFlags(Coincidence event) {
    List<NoiseTerms> noise = new ArrayList<>(event.noise());
    for (int k = 0; k < Math.min(noise.size(), event.peakTimes().size()); k++) {
      NoiseTerms peak = noise.get(k);
      noise.set(
          k,
          peak.flaggedIf(liveTime.isFlagged(peak.detector(), event.peakTimes().get(k).seconds())));
    }
    return new Coincidence(
        event.slide(),
        event.time(),
        event.template(),
        event.statistic(),
        event.peakTimes(),
        event.triggers(),
        noise);
  }

  private Outlier withFlag(Outlier outlier) {
    return liveTime.isFlagged(outlier.detector(), outlier.second())
        ? new Outlier(
            outlier.second(),
            outlier.detector() + GlitchRates.FLAGGED,
            outlier.bin(),
            outlier.excess())
        : outlier;
  }

  /** Counts the live time in [from, to), and says whether any slide had data. */
  public boolean count(GpsTime from, GpsTime to) {
    LiveTime.Counted time = liveTime.count(from, to);
    counts.count(period(), time);
    signals.count(period(), time);
    if (learning) {
      glitches.count(period(), time);
    }
    return time.slidWith(BackgroundCounts.ANY) > 0;
  }

  public Score score(Coincidence found) {
    return new Score(period(), found.statistic(), found.noise());
  }

  /** An event's statistic under the present glitch rates; {@code before} if its score is final. */
  public double statistic(Score score, double before) {
    return score.noise().isEmpty() || score.period() <= period() - GLITCH_PERIODS
        ? before
        : score.under(glitches.rates());
  }

  /** Counts the clustered events that are background: the slid coincidences, and the singles. */
  public void addBackground(List<Coincidence> clustered) {
    for (Coincidence event : clustered) {
      if ((event.slide() != TimeSlides.ZERO_LAG || event.isSingle()) && reports(event.time())) {
        Score score = score(event);
        background.add(event, statistic(score, event.statistic()), score);
      }
    }
  }

  /** Takes note of the winner of a complete cluster. */
  public void addCandidate(KeptCandidate entry) {
    countCandidate(entry, 1);
  }

  /** Evaluates {@code question} as if a candidate and some background events had been added. */
  public <T> T supposing(KeptCandidate entry, List<Coincidence> clustered, Supplier<T> question) {
    addCandidate(entry);
    T answer = background.supposing(() -> addBackground(clustered), question);
    countCandidate(entry, -1);
    return answer;
  }

  /** Whether every slide has passed a candidate, once all events before {@code now} are in. */
  public boolean isComplete(Candidate candidate, GpsTime now) {
    return background.isComplete(candidate, now);
  }

  /** Keeps a signal's peaks out of all that is learned. */
  public void removeSignal(KeptCandidate entry) {
    Candidate signal = entry.candidate();
    background.removeSignal(signal.time());
    if (reports(signal.time())) {
      signals.addSignal(period(), entry);
    }
    if (reports(signal.time()) && !signal.isSingle()) {
      counts.countSignal(period());
    }
    if (learning) {
      glitches.spare(signal.time());
    }
  }

  /** What a candidate is likely to be; null under rules that give no origins. */
  public @Nullable Origin origin(
      KeptCandidate entry,
      FalseAlarmRates.Rate rate,
      @Nullable Double eccentricEvidence,
      @Nullable BestFit fit) {
    return rules.givesOrigins() ? rates.origin(entry, rate, eccentricEvidence, fit) : null;
  }

  /**
   * Ends a step: forgets old events and, if an update is due, learns new glitch rates.
   *
   * @param secondsBefore the seconds of data that had been counted when the step began
   * @param ended whether the data has ended
   */
  public void moveOn(GpsTime now, double secondsBefore, boolean ended) {
    background.forget(now, learning);
    if (learning && (ended || liveTime.hasPassedMultiple(LEARN_SECONDS, secondsBefore))) {
      glitches.learn(now, ended, period(), period() - GLITCH_PERIODS + 1);
      background.scoreAgain(glitches.rates(), period() - GLITCH_PERIODS + 1);
      counts.forgetBefore(period() - BACKGROUND_PERIODS + 1);
      signals.found.forgetBefore(period() - BACKGROUND_PERIODS + 1);
    }
  }

  /** The background so far, with the counts of the messages that have been emitted. */
  public BackgroundCurve curve(
      GpsTime until, boolean ended, long candidates, long singles, long warnings) {
    return new BackgroundCurve(
        until,
        liveTime.foregroundSeconds(),
        counts.seconds(BackgroundCounts.ANY),
        counts.curve(),
        candidates,
        ended,
        singles,
        warnings);
  }

  public NoiseModel model(GpsTime until) {
    return new NoiseModel(
        SearchIdentity.of(plan).behindTheStatistic(),
        until,
        glitches.byName(),
        counts.foregroundSeconds(),
        counts.secondsLeft(BackgroundCounts.ANY, 0),
        counts.saved());
  }

  private void countCandidate(KeptCandidate entry, int times) {
    if (learning && reports(entry.candidate().time())) {
      signals.countCandidate(period(), entry, times);
    }
  }

  private boolean reports(GpsTime time) {
    return plan.settings().coverage().reports(time);
  }

  private long period() {
    double seconds = Seconds.DAY * plan.settings().backgroundDays();
    return learning ? (long) (liveTime.dataSeconds() * BACKGROUND_PERIODS / seconds) : 0;
  }
}
