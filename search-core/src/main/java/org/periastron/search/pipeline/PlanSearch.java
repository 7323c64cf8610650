package org.periastron.search.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.plan.Portion;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.SearchRules;
import org.periastron.search.plan.Shard;
import org.periastron.search.storedpeaks.StoredPeakFinder;

/** The filter and the coincidence finder of one subtask's {@link Portion} of a plan. */
public final class PlanSearch {
  final SparseFilter filter;
  final CoincidenceFinder finder;

  private final SearchRules rules;
  private final List<Shard> shards;

  /** By template, the index of its shard. */
  private final Map<Integer, Integer> shardOf = new HashMap<>();

  PlanSearch(Portion portion) {
    rules = portion.plan().rules();
    shards = portion.shards();
    finder = finder(portion.plan());
    filter = new SparseFilter(portion.plan(), portion.slice(), finder.demand());
    IntStream.range(0, shards.size())
        .forEach(index -> shards.get(index).ids().forEach(id -> shardOf.put(id, index)));
  }

  /** A new finder, of the kind that a plan's statistic needs. */
  public static CoincidenceFinder finder(SearchPlan plan) {
    return new StoredPeakFinder(plan);
  }

  Stream<SavedShard> state() {
    List<CoincidenceFinder.State> parts =
        finder.state(shards.size(), id -> Objects.requireNonNull(shardOf.get(id)));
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
