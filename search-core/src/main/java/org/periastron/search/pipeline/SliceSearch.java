package org.periastron.search.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.filter.PeakRule;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.intake.StrayDetectors;
import org.periastron.search.ranking.GaussianStatistic;
import org.periastron.search.ranking.LikelihoodRatio;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.Shard;
import org.periastron.search.trigger.Clusterer;
import org.periastron.search.trigger.Trigger;

/**
 * All the work that is done for one slice of the bank: filtering every detector, and coincidence.
 */
public final class SliceSearch {
  private final SearchSettings settings;
  private final SparseFilter filter;
  private final CoincidenceFinder finder;
  private final List<Shard> shards;

  /** By template, the place of its shard in the list. */
  private final Map<Integer, Integer> shardOf = new HashMap<>();

  private final Map<String, StrainHistory> histories = new TreeMap<>();

  /**
   * What a segment gave, thinned for clustering.
   *
   * @param searchedUntil no more peaks of its detector will come before this
   */
  public record Found(
      GpsTime searchedUntil, List<Trigger> peaks, CoincidenceFinder.Found coincident) {}

  /** The recent peaks of some templates, and how they were found. */
  public record State(CoincidenceFinder.State peaks, PeakRule peakRule, Statistic statistic) {
    /** The plan that carries on from it. Sharing gains nothing where the whole band is searched. */
    public BankPlan carriedOn(BankPlan bank) {
      return (peakRule == PeakRule.USUAL ? bank : bank.unshared()).rankedBy(statistic);
    }
  }

  /** A shard, with its part of the state. */
  public record SavedShard(Shard shard, State state) {}

  /** Computes the templates of slice {@code index} of {@code count}, in a new search. */
  public SliceSearch(BankPlan bank, int index, int count) {
    this(bank, bank.shards(index, count));
  }

  /** Computes the templates of some shards. */
  public SliceSearch(BankPlan bank, List<Shard> shards) {
    this.shards = shards;
    BankPlan.Slice slice = bank.slice(shards);
    settings = bank.settings();
    TimeSlides slides = new TimeSlides(settings);
    if (settings.statistic() == Statistic.GAUSSIAN) {
      filter = new SparseFilter(bank, slice);
      finder = new CoincidenceFinder(slides, new GaussianStatistic(slides.network(), bank.size()));
    } else {
      LikelihoodRatio ranking = new LikelihoodRatio(bank);
      filter = SparseFilter.withQuietPeaks(bank, slice, ranking::quietHertz);
      finder = new CoincidenceFinder(slides, ranking);
    }
    IntStream.range(0, shards.size())
        .forEach(place -> shards.get(place).ids().forEach(id -> shardOf.put(id, place)));
  }

  /**
   * Takes the next segment from any detector's {@code Intake}, and the watermark that follows it.
   */
  public Found search(StrainSegment segment, NetworkWatermark watermark) {
    Clusterer<Trigger> loudest = Clusterer.ofTriggers();
    GpsTime searched =
        filter.findPeaks(
            history(segment),
            segment,
            peak -> {
              if (!peak.quiet()) {
                loudest.add(peak.trigger());
              }
              finder.add(peak);
            });
    if (segment.kind() == StrainSegment.Kind.END
        && StrayDetectors.isStray(segment.detector(), settings)) {
      histories.remove(segment.detector());
    }
    return new Found(searched, loudest.peaks(), advance(watermark));
  }

  /** Takes a watermark that came with no segment. */
  public CoincidenceFinder.Found advance(NetworkWatermark watermark) {
    return finder.advance(Partitioning.searchedUntil(watermark.second()));
  }

  /** The part of the state that is the same in every slice. */
  public List<StrainSegment> recentStrain() {
    return histories.values().stream().flatMap(history -> history.recent().stream()).toList();
  }

  /** The part of the state that is this slice's own. */
  public List<SavedShard> state() {
    List<CoincidenceFinder.State> parts =
        finder.state(shards.size(), id -> Objects.requireNonNull(shardOf.get(id)));
    return IntStream.range(0, shards.size())
        .mapToObj(
            place ->
                new SavedShard(
                    shards.get(place),
                    new State(parts.get(place), filter.peakRule(), settings.statistic())))
        .toList();
  }

  /**
   * Carries on from one slice's strain and the peaks of its own templates, among any others. Its
   * plan must be {@link State#carriedOn} from them.
   */
  public void restore(Iterable<StrainSegment> strain, Iterable<State> slices) {
    List<CoincidenceFinder.State> peaks = new ArrayList<>();
    for (State slice : slices) {
      peaks.add(slice.peaks);
      filter.use(slice.peakRule);
    }
    strain.forEach(segment -> history(segment).recall(segment));
    finder.restore(peaks, shardOf::containsKey);
  }

  private StrainHistory history(StrainSegment segment) {
    return histories.computeIfAbsent(segment.detector(), detector -> filter.newHistory());
  }
}
