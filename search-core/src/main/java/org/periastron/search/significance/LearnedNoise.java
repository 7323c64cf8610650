package org.periastron.search.significance;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.ranking.GlitchRates;
import org.periastron.search.ranking.Outlier;
import org.periastron.search.significance.RankerState.Score;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Seconds;

/**
 * All that the search knows of its noise, and how that ages. Time is counted in periods of data,
 * not by the GPS clock, so a break in the observing forgets nothing. The Gaussian statistic learns
 * no glitches and never leaves period 0; nor does a search with a frozen model.
 */
final class LearnedNoise {
  /**
   * The background spans this many periods, and the glitch rates the next figure: a day of a week.
   */
  private static final int BACKGROUND_PERIODS = 28;

  private static final int GLITCH_PERIODS = 4;

  /** The glitch rates change after each so many seconds of data. */
  private static final int LEARN_SECONDS = 64;

  /** A candidate's own outliers have been learned from after this many seconds. */
  private static final int SETTLED_SECONDS = 90;

  final BackgroundCounts counts;
  final TimeSlideBackground background;
  final SignalRate signals;

  private final BankOutline bank;
  private final LiveTime liveTime;
  private final GlitchLearner glitches;
  private final boolean gaussian;
  private final boolean learning;

  LearnedNoise(BankOutline bank, LiveTime liveTime, NoiseModel.@Nullable Start start) {
    this.bank = bank;
    this.liveTime = liveTime;
    SearchSettings settings = bank.settings();
    gaussian = settings.statistic() == Statistic.GAUSSIAN;
    counts = new BackgroundCounts(settings.detectors());
    background =
        new TimeSlideBackground(counts, new TimeSlides(settings), gaussian ? 0 : SETTLED_SECONDS);
    glitches = new GlitchLearner(settings.detectors());
    signals = new SignalRate(settings);
    learning = !gaussian && (start == null || !start.frozen());
    if (start != null && start.frozen()) {
      counts.freeze(start.model());
    }
  }

  void startFrom(NoiseModel model) {
    counts.startFrom(model);
    glitches.startFrom(model);
  }

  RankerState.Glitches glitchState() {
    return glitches.state();
  }

  void restore(RankerState state) {
    background.restore(state.background());
    glitches.restore(state.glitches());
    signals.found.restore(state.found());
  }

  boolean isLearning() {
    return learning;
  }

  void add(List<Outlier> outliers) {
    if (learning) {
      glitches.add(outliers);
    }
  }

  /** Takes the time that has just been counted. */
  void count(LiveTime.Counted time) {
    counts.count(period(), time);
    signals.count(period(), time);
    if (learning) {
      glitches.count(period(), time);
    }
  }

  Score score(Coincidence found) {
    return gaussian ? Score.FIXED : new Score(period(), found.statistic(), found.noise());
  }

  /** The statistic of an event that has had some value, with what is known now. */
  double statistic(Score score, double before) {
    return gaussian || score.period() <= period() - GLITCH_PERIODS
        ? before
        : score.under(glitches.rates());
  }

  /** Counts those of some clustered events that are background: the slid ones, and the singles. */
  void addBackground(List<Coincidence> clustered) {
    for (Coincidence event : clustered) {
      if (event.slide() != TimeSlides.ZERO_LAG || event.isSingle()) {
        Score score = score(event);
        background.add(event, statistic(score, event.statistic()), score);
      }
    }
  }

  /** Keeps a signal's peaks out of all that is learned. */
  void removeSignal(Candidate signal) {
    background.removeSignal(signal.time());
    signals.addSignal(period(), signal);
    if (!signal.isSingle()) {
      counts.countSignal(period());
    }
    if (learning) {
      glitches.spare(signal.time());
    }
  }

  /**
   * Ends a step that began with so many seconds of data counted.
   *
   * @param ended whether the data has
   */
  void moveOn(GpsTime now, double secondsBefore, boolean ended) {
    background.forget(now, learning);
    if (learning
        && (ended
            || (long) (liveTime.dataSeconds() / LEARN_SECONDS)
                > (long) (secondsBefore / LEARN_SECONDS))) {
      glitches.learn(now, ended, period(), period() - GLITCH_PERIODS + 1);
      background.scoreAgain(glitches.rates(), period() - GLITCH_PERIODS + 1);
      counts.forgetBefore(period() - BACKGROUND_PERIODS + 1);
      signals.found.forgetBefore(period() - BACKGROUND_PERIODS + 1);
    }
  }

  NoiseModel model(GpsTime until) {
    List<String> detectors = bank.settings().detectors();
    Map<String, GlitchRates.Detector> byName = new TreeMap<>();
    for (int index = 0; index < detectors.size(); index++) {
      byName.put(detectors.get(index), glitches.rates().detectors().get(index));
    }
    return new NoiseModel(
        bank.identity().behindTheStatistic(),
        until,
        byName,
        counts.foregroundSeconds(),
        counts.secondsLeft(BackgroundCounts.ANY, 0),
        counts.saved());
  }

  private long period() {
    return learning
        ? (long)
            (liveTime.dataSeconds()
                * BACKGROUND_PERIODS
                / (Seconds.DAY * bank.settings().backgroundDays()))
        : 0;
  }
}
