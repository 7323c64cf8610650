package org.periastron.search.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.Cut;
import org.periastron.search.candidate.RankerState;
import org.periastron.search.candidate.Rankers;
import org.periastron.search.candidate.Revision;
import org.periastron.search.coincidence.Found;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.WatermarkTracker;
import org.periastron.search.followup.FollowUps;
import org.periastron.search.followup.RankedStep;
import org.periastron.search.followup.RecentStrain;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.PeakRule;
import org.periastron.search.plan.Portion;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.SearchRules;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;

/** From whitened strain to candidates as the job's operators do it, but without Flink. */
public final class CandidateSearch {
  private final SearchPlan plan;
  private final BankPlan bank;
  private final NoiseModel.@Nullable Start start;
  private final WatermarkTracker tracker;
  private final RecentStrain strain;
  private final Map<String, Candidate> candidates = new LinkedHashMap<>();
  private List<SliceSearch> slices;
  private Rankers rankers;
  private FollowUps followUps;
  private boolean measures;
  private final List<Measurement> measurements = new ArrayList<>();
  private final List<StrainSegment> unsent = new ArrayList<>();
  private final List<BackgroundCurve> curves = new ArrayList<>();
  private final List<NoiseModel> models = new ArrayList<>();
  private Consumer<Trigger> peaks = peak -> {};
  private Consumer<Candidate> revisions = candidate -> {};
  private UnaryOperator<Found> sending = found -> found;

  /** All that a savepoint holds of these operators, but the strain. */
  public record Saved(
      List<ShardBundle> bundles,
      RankerState ranking,
      Rankers.EarlyState early,
      FollowUps.State followUps) {}

  /** The slices are worked on side by side. */
  public CandidateSearch(BankPlan bank, int slices) {
    this(bank, slices, null);
  }

  /** The same, beginning with a noise model. */
  public CandidateSearch(BankPlan bank, int slices, NoiseModel.@Nullable Start start) {
    this(bank, slices, start, PeakRule.USUAL);
  }

  /** The same, with any rule for peaks. */
  public CandidateSearch(
      BankPlan bank, int slices, NoiseModel.@Nullable Start start, PeakRule rule) {
    this.bank = bank;
    this.start = start;
    SearchRules usual = bank.search().rules();
    plan = bank.search().under(new SearchRules(usual.cut(), rule, usual.statistic()));
    tracker = new WatermarkTracker(plan.settings());

    this.slices =
        IntStream.range(0, slices)
            .parallel()
            .mapToObj(index -> new SliceSearch(Portion.of(plan, bank, Map.of(), index, slices)))
            .toList();
    strain = new RecentStrain(plan, this.slices.get(0).lookBack());
    rankers = new Rankers(plan, start, null, Rankers.EarlyState.NONE);
    followUps = new FollowUps(plan, false, FollowUps.State.NONE);
  }

  /**
   * Makes it measure its significant candidates, each before the next step. That takes seconds, so
   * by default it does not.
   */
  public void measure() {
    measures = true;
    followUps = new FollowUps(plan, true, followUps.state());
  }

  public List<Measurement> measurements() {
    return measurements;
  }

  /** Passes on every peak that could be a trigger, before they are clustered. */
  public void onPeaks(Consumer<Trigger> listener) {
    peaks = listener;
  }

  /** Passes on every revision of every candidate, single and warning, as it is made. */
  public void onRevisions(Consumer<Candidate> listener) {
    revisions = listener;
  }

  /** Passes what each slice finds through a function, on its way to the ranking. */
  public void onFound(UnaryOperator<Found> function) {
    sending = function;
  }

  /** Takes any detector's next whole second, gap or end. */
  public void accept(StrainSegment segment) {
    strain.add(segment);
    unsent.add(segment);
    rankers.add(segment);
    slices.parallelStream()
        .map(slice -> slice.search(segment))
        .toList()
        .forEach(searched -> searched.peaks().forEach(peaks));
    step(tracker.accept(segment), null);
  }

  public void rewind(Rewind rewind) {
    strain.rewind(rewind);
    slices.forEach(slice -> slice.rewind(rewind));
    step(tracker.rewind(rewind), rewind);
  }

  private void step(NetworkWatermark watermark, @Nullable Rewind rewind) {
    strain.forget(watermark.second());
    slices.parallelStream()
        .flatMap(slice -> slice.advance(watermark).stream())
        .toList()
        .forEach(found -> rankers.add(sending.apply(found)));
    List<Revision> ranked = new ArrayList<>();
    Rankers.Outputs outputs = new Rankers.Outputs(ranked::add, curves::add, models::add);
    if (rewind == null) {
      rankers.advance(watermark, outputs);
    } else {
      rankers.rewind(rewind, watermark, outputs);
    }
    FollowUps.Outputs published =
        new FollowUps.Outputs(
            revisions.andThen(candidate -> candidates.put(candidate.id(), candidate)),
            measurements::add);
    try {
      followUps.take(
          new RankedStep(List.copyOf(unsent), ranked, rewind, watermark.second()), published);
      followUps.finish(published);
    } catch (InterruptedException stopped) {
      throw new IllegalStateException(stopped);
    }
    unsent.clear();
  }

  public List<SliceSearch> slices() {
    return slices;
  }

  public Saved save() {
    return new Saved(
        slices.stream().flatMap(slice -> slice.state().stream()).toList(),
        rankers.state(),
        rankers.earlyState(),
        followUps.state());
  }

  /**
   * Starts again from what was just saved. Each slice gets an equal run of bundles, as in Flink.
   */
  public void restore(Saved saved, int count) {
    List<Cut> cuts = plan.withItsCuts().stream().map(SearchPlan::cut).toList();
    int bundles = saved.bundles.size();
    slices = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<SavedShard> own =
          saved.bundles.subList(i * bundles / count, (i + 1) * bundles / count).stream()
              .flatMap(bundle -> bundle.shards().stream())
              .toList();
      SliceSearch slice =
          new SliceSearch(SliceSearch.portions(plan, bank, cuts, own, List.of(), i, count));
      slice.restore(strain.segments(), own.stream().map(SavedShard::state).toList());
      slices.add(slice);
    }
    rankers = new Rankers(plan, start, saved.ranking, saved.early);
    followUps.close();
    followUps = new FollowUps(plan, measures, saved.followUps);
    unsent.addAll(strain.segments());
  }

  /** The last revision of each candidate, in order of time. */
  public List<Candidate> candidates() {
    return candidates.values().stream()
        .filter(candidate -> !candidate.isSingle() && !candidate.isWarning())
        .toList();
  }

  public List<Candidate> warnings() {
    return candidates.values().stream().filter(Candidate::isWarning).toList();
  }

  public List<Candidate> singles() {
    return candidates.values().stream().filter(Candidate::isSingle).toList();
  }

  /** Every curve that has been published. */
  public List<BackgroundCurve> curves() {
    return curves;
  }

  /** The latest that has been published. */
  public Optional<NoiseModel> noiseModel() {
    return models.stream().reduce((earlier, later) -> later);
  }

  /** The latest that has been published. */
  public Optional<BackgroundCurve> background() {
    return curves.stream().reduce((earlier, later) -> later);
  }
}
