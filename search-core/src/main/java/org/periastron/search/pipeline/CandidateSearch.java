package org.periastron.search.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.WatermarkTracker;
import org.periastron.search.filter.PeakRule;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.BankOutline;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.significance.Ranker;
import org.periastron.search.significance.Rankers;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.search.trigger.Trigger;

/** From whitened strain to ranked candidates without Flink, for measuring the science. */
public final class CandidateSearch {
  private final WatermarkTracker tracker;
  private final List<SliceSearch> slices;
  private final Rankers ranker;
  private final Map<String, Candidate> candidates = new LinkedHashMap<>();
  private @Nullable BackgroundCurve background;
  private @Nullable NoiseModel model;
  private Consumer<Trigger> peaks = peak -> {};
  private Consumer<Candidate> revisions = candidate -> {};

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
    SliceSearch.State empty =
        new SliceSearch.State(
            new CoincidenceFinder.State(new GpsTime(0), List.of(), List.of()),
            rule,
            bank.settings().statistic());
    tracker = new WatermarkTracker(bank.settings());
    this.slices =
        IntStream.range(0, slices)
            .parallel()
            .mapToObj(index -> new SliceSearch(empty.carriedOn(bank), index, slices))
            .toList();
    this.slices.forEach(slice -> slice.restore(List.of(), List.of(empty)));
    BankOutline outline = BankOutline.of(bank);
    ranker =
        new Rankers(
            outline,
            new Refilter(),
            Ranker.fresh(outline, new Refilter(), start),
            Rankers.EarlyState.NONE);
  }

  /** Passes on every peak that could be a trigger, before they are clustered. */
  public void onPeaks(Consumer<Trigger> listener) {
    peaks = listener;
  }

  /** Passes on every revision of every candidate, single and warning, as it is made. */
  public void onRevisions(Consumer<Candidate> listener) {
    revisions = listener;
  }

  /** Takes any detector's next whole second, gap or end. */
  public void accept(StrainSegment segment) {
    NetworkWatermark watermark = tracker.accept(segment);
    ranker.add(segment);
    slices.parallelStream()
        .map(slice -> slice.search(segment, watermark))
        .toList()
        .forEach(
            found -> {
              found.peaks().forEach(peaks);
              ranker.add(found.coincident());
            });
    ranker.advance(
        watermark,
        new Ranker.Outputs(
            revisions.andThen(candidate -> candidates.put(candidate.id(), candidate)),
            curve -> background = curve,
            latest -> model = latest));
  }

  /** The last revision of each, in order of time. */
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

  /** The latest that has been published. */
  public Optional<NoiseModel> noiseModel() {
    return Optional.ofNullable(model);
  }

  /** The latest that has been published. */
  public Optional<BackgroundCurve> background() {
    return Optional.ofNullable(background);
  }
}
