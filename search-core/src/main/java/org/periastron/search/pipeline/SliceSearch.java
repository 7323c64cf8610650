package org.periastron.search.pipeline;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.filter.PeakRule;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.intake.StrayDetectors;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.template.BankPlan;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.Shard;
import org.periastron.search.trigger.Clusterer;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;

/**
 * All the work that is done for one slice of the bank: filtering every detector, and coincidence.
 * The cuts of any early warnings share its data.
 */
public final class SliceSearch {
  private final SearchSettings settings;
  private final ShardSearch whole;
  private final List<ShardSearch> cuts;
  private final Map<String, StrainHistory> histories = new TreeMap<>();

  /**
   * What a segment gave, thinned for clustering.
   *
   * @param searchedUntil no more peaks of its detector will come before this
   * @param coincident that of the whole templates, and then of each cut
   */
  public record Found(
      GpsTime searchedUntil, List<Trigger> peaks, List<CoincidenceFinder.Found> coincident) {}

  /**
   * The recent peaks of some templates, and how they were found.
   *
   * @param cut how many seconds before the merger those end; 0 for whole ones
   */
  public record State(
      CoincidenceFinder.State peaks, PeakRule peakRule, Statistic statistic, double cut) {
    /** Of whole templates. */
    public State(CoincidenceFinder.State peaks, PeakRule peakRule, Statistic statistic) {
      this(peaks, peakRule, statistic, 0);
    }

    /** The plan that carries on from it. Sharing gains nothing where the whole band is searched. */
    public BankPlan carriedOn(BankPlan bank) {
      return (peakRule == PeakRule.USUAL ? bank : bank.unshared()).rankedBy(statistic);
    }
  }

  /** A shard, with its part of the state. */
  public record SavedShard(Shard shard, State state) {}

  /** Computes the templates of slice {@code index} of {@code count}, in a new search. */
  public SliceSearch(BankPlan bank, int index, int count) {
    this(bank, plan -> plan.shards(index, count));
  }

  /** Computes the templates of some shards of a plan, and of each of its cuts. */
  public SliceSearch(BankPlan bank, Function<BankPlan, List<Shard>> shards) {
    settings = bank.settings();
    whole = new ShardSearch(bank, shards.apply(bank));
    cuts = bank.cuts().stream().map(cut -> new ShardSearch(cut, shards.apply(cut))).toList();
  }

  /**
   * Takes the next segment from any detector's {@code Intake}, and the watermark that follows it.
   */
  public Found search(StrainSegment segment, NetworkWatermark watermark) {
    Clusterer<Trigger> loudest = Clusterer.ofTriggers();
    Consumer<Peak> peaks =
        peak -> {
          if (!peak.quiet()) {
            loudest.add(peak.trigger());
          }
          whole.finder.add(peak);
        };
    String detector = segment.detector();
    StrainHistory history = history(segment);
    GpsTime searched =
        history.advance(
            segment,
            stride -> {
              whole.filter.findPeaks(history, detector, stride, peaks);
              if (settings.detectors().contains(detector)) {
                cuts.forEach(
                    cut -> cut.filter.findPeaks(history, detector, stride, cut.finder::add));
              }
            });
    if (segment.kind() == StrainSegment.Kind.END && StrayDetectors.isStray(detector, settings)) {
      histories.remove(detector);
    }
    return new Found(searched, loudest.peaks(), advance(watermark));
  }

  /** Takes a watermark that came with no segment. */
  public List<CoincidenceFinder.Found> advance(NetworkWatermark watermark) {
    if (watermark.rewound()) {
      all().forEach(ShardSearch::forgetPeaks);
    }
    GpsTime until = Partitioning.searchedUntil(watermark.second(), settings);
    return all().map(search -> search.finder.advance(until)).toList();
  }

  /** The part of the state that is the same in every slice. */
  public List<StrainSegment> recentStrain() {
    return histories.values().stream().flatMap(history -> history.recent().stream()).toList();
  }

  /** The part of the state that is this slice's own. */
  public List<SavedShard> state() {
    return all().flatMap(search -> search.state().stream()).toList();
  }

  /**
   * Carries on from one slice's strain and the peaks of its own templates, among any others. Its
   * plan must be {@link State#carriedOn} from them.
   */
  public void restore(Iterable<StrainSegment> strain, Iterable<State> slices) {
    strain.forEach(segment -> history(segment).recall(segment));
    all().forEach(search -> search.restore(slices));
  }

  private Stream<ShardSearch> all() {
    return Stream.concat(Stream.of(whole), cuts.stream());
  }

  private StrainHistory history(StrainSegment segment) {
    histories.computeIfPresent(
        segment.detector(), (detector, history) -> history.isFarPast(segment) ? null : history);
    return histories.computeIfAbsent(
        segment.detector(),
        detector -> whole.filter.newHistory(cuts.stream().map(cut -> cut.filter).toList()));
  }
}
