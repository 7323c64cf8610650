package org.periastron.search.significance;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.periastron.search.SearchSettings;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.statistic.NoiseTest;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;

/**
 * One background from the noise models of many searches, which cover different times with one bank.
 * Its size does not grow with their number. Each search has removed its own signals, and its ranks
 * stay as its own glitch rates made them.
 *
 * <p>Add every search, then count every candidate, and then rank each candidate.
 */
public final class MergedNoise {
  private final SearchSettings settings;
  private final BackgroundCounts counts;
  private final GlitchLearner glitches;
  private final SignalOdds signals;
  private final FalseAlarmRates rates;
  private final boolean learning;
  private double foregroundSeconds;

  /**
   * A candidate as its own search left it.
   *
   * @param live the detectors that had data at its time
   * @param searchedSeconds its own search's time with just those detectors or, for a single, with
   *     its detector
   */
  public record Found(Candidate candidate, List<String> live, double searchedSeconds) {}

  /**
   * The settings give every detector, the statistic, and the signals expected.
   *
   * @param learning false if the searches had a frozen model
   */
  public MergedNoise(SearchSettings settings, boolean learning) {
    this.settings = settings;
    this.learning = learning;
    BackgroundRules rules = BackgroundRules.of(settings.statistic());
    counts = new BackgroundCounts(settings.detectors());
    glitches = new GlitchLearner(settings.detectors());
    signals = rules.signalOdds(settings);
    rates = new FalseAlarmRates(counts, (candidate, combination) -> 0, signals, settings, 1, rules);
  }

  public void add(NoiseModel model) {
    counts.startFrom(model);
    glitches.startFrom(model);
    if (!learning) {
      counts.freeze(model);
    }
  }

  /** Adds a search's seconds with data in several detectors, and in any detector. */
  public void addTime(double coincident, double any) {
    foregroundSeconds += coincident;
    signals.found.add(0, SignalOdds.COINCIDENT_CELLS, Math.round(coincident * LiveTime.CELLS));
    signals.found.add(
        0, SignalOdds.SINGLE_CELLS, Math.round(Math.max(0, any - coincident) * LiveTime.CELLS));
  }

  /** Counts a candidate among the lone events, and among the signals if it still is confident. */
  public void count(Found found) {
    KeptCandidate entry = entry(found);
    if (entry.signal()) {
      signals.countCandidate(0, entry, learning ? 1 : 0);
      if (rates.isConfident(entry)) {
        signals.addSignal(0, entry);
      }
    }
  }

  /** The candidate's next revision, with its rate and p_astro from the whole background. */
  public Candidate rank(Found found) {
    KeptCandidate entry = entry(found);
    Candidate before = found.candidate;
    Origin earlier = Objects.requireNonNull(before.origin());
    FalseAlarmRates.Rate rate = rates.of(entry);
    Origin origin = rates.origin(entry, rate, earlier.eccentricEvidence(), earlier.bestFit());
    return entry.ranked(before.rankingStatistic(), rate, before.revision() + 1, origin).candidate();
  }

  /** The pooled background, with the counts of the messages in the merged files. */
  public BackgroundCurve curve(GpsTime until, long candidates, long singles) {
    return new BackgroundCurve(
        until,
        foregroundSeconds,
        counts.seconds(BackgroundCounts.ANY),
        counts.curve(),
        candidates,
        true,
        singles,
        0);
  }

  public NoiseModel model(Map<String, String> search, GpsTime until) {
    return new NoiseModel(
        search,
        until,
        glitches.byName(),
        counts.foregroundSeconds(),
        counts.seconds(BackgroundCounts.ANY),
        counts.saved());
  }

  /**
   * A message does not say what its search took it for. A signal is told by its rate there, and a
   * side peak by a p_astro of exactly 0.
   */
  private KeptCandidate entry(Found found) {
    Candidate candidate = found.candidate;
    Origin origin = Objects.requireNonNull(candidate.origin());
    boolean signal =
        candidate.farHertz() != null
            && candidate.farHertz() * found.searchedSeconds <= FalseAlarmRates.CONFIDENT;
    List<NoiseTerms> peaks =
        candidate.triggers().stream().map(trigger -> terms(trigger, signal)).toList();
    int live = found.live.stream().mapToInt(name -> 1 << settings.detectors().indexOf(name)).sum();
    return new KeptCandidate(
        candidate,
        new NoiseState.Score(0, candidate.rankingStatistic(), peaks),
        live | NoiseTerms.detectors(peaks),
        signal && (!candidate.isSingle() || peaks.get(0).look() == NoiseTerms.Look.SIGNAL),
        origin.bns() + origin.nsbh() + origin.bbh() == 0,
        0L,
        KeptCandidate.Stage.PLAIN);
  }

  private NoiseTerms terms(Trigger trigger, boolean ofASignal) {
    double snr = trigger.reweightedSnr();
    boolean clear = ofASignal && NoiseTest.isLoudAndClean(snr, trigger.reducedChisq());
    return new NoiseTerms(
        settings.detectors().indexOf(trigger.detector()),
        0,
        (float) (snr * snr / 2),
        0,
        0,
        0,
        clear ? NoiseTerms.Look.SIGNAL : NoiseTerms.Look.UNCLEAR);
  }
}
