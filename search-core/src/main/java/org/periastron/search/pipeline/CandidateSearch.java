package org.periastron.search.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.WatermarkTracker;
import org.periastron.search.filter.FollowUpFilter;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Ranker;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;

/** From whitened strain to ranked candidates without Flink, for measuring the science. */
public final class CandidateSearch {
  private final WatermarkTracker tracker;
  private final List<SliceSearch> slices;
  private final Ranker ranker;
  private final Map<String, Candidate> candidates = new LinkedHashMap<>();
  private @Nullable BackgroundCurve background;

  /** The slices are worked on side by side. */
  public CandidateSearch(BankPlan bank, int slices) {
    tracker = new WatermarkTracker(bank.settings());
    this.slices =
        IntStream.range(0, slices)
            .parallel()
            .mapToObj(index -> new SliceSearch(bank, index, slices))
            .toList();
    ranker = new Ranker(bank, FollowUpFilter::of);
  }

  /** Takes any detector's next whole second, gap or end. */
  public void accept(StrainSegment segment) {
    NetworkWatermark watermark = tracker.accept(segment);
    ranker.add(segment);
    slices.parallelStream()
        .map(slice -> slice.search(segment, watermark))
        .toList()
        .forEach(found -> found.coincidences().forEach(ranker::add));
    ranker.advance(
        watermark,
        candidate -> candidates.put(candidate.id(), candidate),
        curve -> background = curve);
  }

  /** The last revision of each, in order of time. */
  public List<Candidate> candidates() {
    return List.copyOf(candidates.values());
  }

  /** The latest that has been published. */
  public Optional<BackgroundCurve> background() {
    return Optional.ofNullable(background);
  }
}
