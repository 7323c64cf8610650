package org.periastron.search.candidate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.Seconds;
import org.periastron.search.strain.StrainSegment;

/**
 * The {@link Ranker} of the whole templates, and a ranker for each cut of the early warning. All
 * rankers step through each GPS second together, the earliest cut first, so a ranker sees the same
 * earlier warnings in any run.
 */
public final class Rankers {
  private final SearchSettings settings;
  private final Ranker whole;
  private final Map<Cut, Ranker> cuts = new LinkedHashMap<>();
  private final WarningHistory history;

  /** Where the results go. Candidates, singles and warnings all go to {@code revisions}. */
  public record Outputs(
      Consumer<Revision> revisions,
      Consumer<BackgroundCurve> curves,
      Consumer<NoiseModel> models) {}

  /** What the early warning remembers. */
  public record EarlyState(Map<Cut, RankerState> rankings, WarningHistory.State history) {
    public static final EarlyState NONE =
        new EarlyState(Map.of(), new WarningHistory.State(List.of(), 0));
  }

  /**
   * Carries on with the rankings that have been saved, and starts a new ranking for any other cut.
   *
   * @param start the noise model of the whole templates, if there is one
   */
  public Rankers(
      SearchPlan given,
      NoiseModel.@Nullable Start start,
      @Nullable RankerState saved,
      EarlyState early) {
    SearchPlan plan =
        saved == null ? given : given.under(given.rules().rankedBy(saved.statistic()));
    settings = plan.settings();
    history = new WarningHistory(settings);
    whole = new Ranker(plan, start, saved, history);
    history.restore(early.history);
    history.moveTo(whole.second());
    for (SearchPlan cut : plan.cuts()) {
      cuts.put(cut.cut(), new Ranker(cut, null, early.rankings.get(cut.cut()), history));
    }
  }

  /** The state of the whole templates' ranking. */
  public RankerState state() {
    return whole.state();
  }

  public EarlyState earlyState() {
    Map<Cut, RankerState> rankings = new LinkedHashMap<>();
    cuts.forEach((cut, ranker) -> rankings.put(cut, ranker.state()));
    return new EarlyState(rankings, history.state());
  }

  /** Counts the live time of the next segment from any detector's {@code Intake}. */
  public void add(StrainSegment segment) {
    all().forEach(ranker -> ranker.add(segment));
  }

  /** Takes what a slice has found with the whole templates, or with a cut. */
  public void add(Found found) {
    (found.cut().isEarly() ? Objects.requireNonNull(cuts.get(found.cut())) : whole).add(found);
  }

  /** Moves on, once every slice's coincidences up to the watermark have been added. */
  public void advance(NetworkWatermark watermark, Outputs outputs) {
    Outputs early =
        new Outputs(
            revision -> {
              Candidate warning = WarningTimes.atTheMerger(revision.candidate());
              if (revision.task() != Revision.Task.FORGET) {
                history.add(warning);
              }
              outputs.revisions.accept(new Revision(warning, revision.task(), revision.second()));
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
      cuts.values().forEach(ranker -> ranker.advance(step, early));
      whole.advance(step, outputs);
    } while (second < watermark.second());
  }

  /**
   * If the detector is declared, brings every cluster and every slide to its end, as a long gap
   * would. The ranking then carries on from the watermark that follows the rewind.
   */
  public void rewind(Rewind rewind, NetworkWatermark watermark, Outputs outputs) {
    if (settings.detectors().contains(rewind.detector())) {
      long later = Math.min(whole.lastSecond() + (long) Seconds.DAY, GpsTime.LAST_SECOND);
      advance(new NetworkWatermark(later, false), outputs);
      all().forEach(ranker -> ranker.goBackTo(watermark.second()));
      history.moveTo(watermark.second());
    }
  }

  private Stream<Ranker> all() {
    return Stream.concat(Stream.of(whole), cuts.values().stream());
  }
}
