package org.periastron.search.significance;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.periastron.search.Cut;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Seconds;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;

/**
 * The {@link Ranker} of the whole templates, and one for each cut of the early warning. They take
 * each second together, the earliest cut first, so each knows the same warnings in any run.
 */
public final class Rankers {
  private final Ranker whole;
  private final Map<Double, Ranker> cuts = new LinkedHashMap<>();
  private final WarningHistory history;

  /** What the early warning remembers. The rankings are by their seconds before the merger. */
  public record EarlyState(Map<Double, RankerState> rankings, WarningHistory.State history) {
    public static final EarlyState NONE =
        new EarlyState(Map.of(), new WarningHistory.State(List.of(), 0));
  }

  /**
   * Carries on with the cuts that have been saved, and begins any others.
   *
   * @param whole fresh or restored
   */
  public Rankers(BankOutline bank, SecondLook look, Ranker whole, EarlyState saved) {
    this.whole = whole;
    history = new WarningHistory(bank.settings());
    history.restore(saved.history);
    history.moveTo(whole.second());
    for (BankOutline cut : bank.cuts()) {
      double seconds = Cut.of(cut.settings()).seconds();
      RankerState state = saved.rankings.get(seconds);
      Ranker ranker =
          state == null
              ? Ranker.fresh(cut, look, null)
              : Ranker.restored(cut, look, null, state, List.of());
      ranker.recall(whole.recentStrain());
      cuts.put(seconds, ranker);
    }
  }

  public Ranker whole() {
    return whole;
  }

  public EarlyState earlyState() {
    Map<Double, RankerState> rankings = new TreeMap<>();
    cuts.forEach((seconds, ranker) -> rankings.put(seconds, ranker.state()));
    return new EarlyState(rankings, history.state());
  }

  /** Takes the next segment from any detector's {@code Intake}. */
  public void add(StrainSegment segment) {
    all().forEach(ranker -> ranker.add(segment));
  }

  /** Takes what a slice has found with the whole templates, and then with each cut. */
  public void add(List<CoincidenceFinder.Found> found) {
    Iterator<CoincidenceFinder.Found> each = found.iterator();
    all().forEachOrdered(ranker -> ranker.add(each.next()));
  }

  /** Moves on, once every slice's coincidences up to the watermark have been added. */
  public void advance(NetworkWatermark watermark, Ranker.Outputs outputs) {
    if (watermark.rewound()) {
      long latest =
          whole.recentStrain().stream()
              .mapToLong(segment -> segment.stop() / StrainSegment.SAMPLE_RATE)
              .reduce(whole.second(), Math::max);
      // As in a long gap, every cluster and every slide comes to its end.
      moveOn(
          new NetworkWatermark(Math.min(latest + (long) Seconds.DAY, GpsTime.LAST_SECOND), false),
          outputs);
      all().forEach(ranker -> ranker.goBackTo(watermark.second()));
      history.moveTo(watermark.second());
    } else {
      moveOn(watermark, outputs);
    }
  }

  private void moveOn(NetworkWatermark watermark, Ranker.Outputs outputs) {
    Ranker.Outputs early =
        new Ranker.Outputs(
            found -> {
              Candidate warning = atTheMerger(found);
              history.add(warning);
              outputs.candidates().accept(warning);
            },
            curve -> {},
            model -> {});
    long second;
    do {
      long busy = all().mapToLong(Ranker::nextSecond).min().orElseThrow();
      second = Math.min(watermark.second(), Math.max(whole.second() + 1, busy));
      NetworkWatermark step =
          new NetworkWatermark(second, watermark.ended() && second == watermark.second());
      history.moveTo(second);
      cuts.values().forEach(ranker -> ranker.advance(step, early, history));
      whole.advance(step, outputs, history);
    } while (second < watermark.second());
  }

  private Stream<Ranker> all() {
    return Stream.concat(Stream.of(whole), cuts.values().stream());
  }

  /** A cut's search keeps the time of the cut. Only the whitened strain stays where it is. */
  private static Candidate atTheMerger(Candidate cut) {
    double seconds = cut.secondsBeforeMerger();
    return new Candidate(
        cut.triggers().stream().map(trigger -> later(trigger, seconds)).toList(),
        cut.rankingStatistic(),
        cut.farHertz(),
        cut.farIsUpperLimit(),
        cut.revision(),
        new FollowUp(
            cut.followUp().detectors().stream().map(one -> later(one, seconds)).toList(),
            cut.followUp().tracks().stream().map(track -> earlier(track, seconds)).toList()),
        cut.origin(),
        cut.id(),
        seconds,
        cut.firstWarning());
  }

  private static Trigger later(Trigger peak, double seconds) {
    return new Trigger(
        peak.detector(),
        peak.time().plus(seconds),
        peak.template(),
        peak.snr(),
        peak.phase(),
        peak.snrDominant(),
        peak.meanAnomaly(),
        peak.reducedChisq(),
        peak.chisqDof(),
        peak.trialsHertz(),
        peak.sigmaSquared());
  }

  private static FollowUp.Detector later(FollowUp.Detector one, double seconds) {
    return new FollowUp.Detector(
        one.name(),
        one.snrStart().plus(seconds),
        one.snrReal(),
        one.snrImaginary(),
        one.spectrum(),
        one.strainStart(),
        one.strain());
  }

  private static FollowUp.Track earlier(FollowUp.Track track, double seconds) {
    float[] times = track.seconds().clone();
    for (int i = 0; i < times.length; i++) {
      times[i] -= (float) seconds;
    }
    return new FollowUp.Track(track.j(), times, track.hertz());
  }
}
