package org.periastron.search.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.coherent.CoherentFinder;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.filter.StrainHistory;
import org.periastron.search.plan.Portion;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.SearchRules;
import org.periastron.search.plan.Shard;
import org.periastron.search.statistic.GaussianStatistic;
import org.periastron.search.statistic.LikelihoodRatio;
import org.periastron.search.storedpeaks.StoredPeakFinder;
import org.periastron.search.strain.Coverage;
import org.periastron.search.strain.Segments;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;

/** The filter and the coincidence finder of one subtask's {@link Portion} of a plan. */
public final class PlanSearch {
  final SparseFilter filter;
  final CoincidenceFinder finder;

  private final SearchRules rules;
  private final Coverage coverage;
  private final List<Shard> shards;

  /** By template, the index of its shard. */
  private final Map<Integer, Integer> shardOf = new HashMap<>();

  PlanSearch(Portion portion, Function<String, @Nullable StrainHistory> histories) {
    rules = portion.plan().rules();
    coverage = portion.plan().settings().coverage();
    shards = portion.shards();
    finder = finder(portion.plan(), histories, this::shardOf);
    filter = new SparseFilter(portion.plan(), portion.slice(), finder.demand());
    IntStream.range(0, shards.size())
        .forEach(index -> shards.get(index).ids().forEach(id -> shardOf.put(id, index)));
  }

  /** A finder of a plan's kind that has no strain, to be asked for its memory. */
  public static CoincidenceFinder idleFinder(SearchPlan plan) {
    return finder(plan, detector -> null, id -> 0);
  }

  private static CoincidenceFinder finder(
      SearchPlan plan,
      Function<String, @Nullable StrainHistory> histories,
      IntUnaryOperator shardOf) {
    return switch (plan.rules().statistic()) {
      case COHERENT -> new CoherentFinder(plan, histories, shardOf);
      case LIKELIHOOD_RATIO -> new StoredPeakFinder(plan, new LikelihoodRatio(plan));
      case GAUSSIAN ->
          new StoredPeakFinder(
              plan,
              new GaussianStatistic(
                  new DetectorNetwork(plan.settings().detectors()), plan.bank().size()));
    };
  }

  /** Searches a history's current stride, and returns its triggers. */
  List<Trigger> search(StrainHistory history, String detector, long stride) {
    List<Peak> peaks = new ArrayList<>();
    filter.findPeaks(history, detector, stride, peaks::add);
    Segments vetoes = coverage.vetoesOf(detector);
    peaks.removeIf(peak -> vetoes.contains(peak.trigger().time()));
    return finder.take(peaks);
  }

  private int shardOf(int id) {
    return Objects.requireNonNull(shardOf.get(id));
  }

  Stream<SavedShard> state() {
    List<CoincidenceFinder.State> parts = finder.state(shards.size(), this::shardOf);
    return IntStream.range(0, shards.size())
        .mapToObj(i -> new SavedShard(shards.get(i), new SavedPeaks(rules, parts.get(i))));
  }

  /** Picks the peaks of this search's cut and templates out of the saved peaks. */
  void restore(List<SavedPeaks> saved) {
    finder.restore(
        saved.stream()
            .filter(each -> each.rules().cut().equals(rules.cut()))
            .map(SavedPeaks::peaks)
            .toList(),
        shardOf::containsKey);
  }
}
