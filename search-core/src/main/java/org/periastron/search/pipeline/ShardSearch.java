package org.periastron.search.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.CoincidenceFinder;
import org.periastron.search.coincidence.TimeSlides;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.ranking.GaussianStatistic;
import org.periastron.search.ranking.LikelihoodRatio;
import org.periastron.search.template.BankPlan;
import org.periastron.search.template.Shard;

/** The filter and the coincidence of some shards of one plan: the whole bank's, or a cut's. */
final class ShardSearch {
  final SparseFilter filter;
  CoincidenceFinder finder;

  private final Supplier<CoincidenceFinder> fresh;
  private final SearchSettings settings;
  private final List<Shard> shards;

  /** By template, the place of its shard in the list. */
  private final Map<Integer, Integer> shardOf = new HashMap<>();

  ShardSearch(BankPlan bank, List<Shard> shards) {
    this.shards = shards;
    BankPlan.Slice slice = bank.slice(shards);
    settings = bank.settings();
    TimeSlides slides = new TimeSlides(settings);
    if (settings.statistic() == Statistic.GAUSSIAN) {
      filter = new SparseFilter(bank, slice);
      GaussianStatistic ranking = new GaussianStatistic(slides.network(), bank.size());
      fresh = () -> new CoincidenceFinder(slides, ranking);
    } else {
      LikelihoodRatio ranking = new LikelihoodRatio(bank);
      filter = SparseFilter.withQuietPeaks(bank, slice, ranking::quietHertz);
      fresh = () -> new CoincidenceFinder(slides, ranking);
    }
    finder = fresh.get();
    IntStream.range(0, shards.size())
        .forEach(place -> shards.get(place).ids().forEach(id -> shardOf.put(id, place)));
  }

  void forgetPeaks() {
    finder = fresh.get();
  }

  List<SliceSearch.SavedShard> state() {
    List<CoincidenceFinder.State> parts =
        finder.state(shards.size(), id -> Objects.requireNonNull(shardOf.get(id)));
    return IntStream.range(0, shards.size())
        .mapToObj(
            place ->
                new SliceSearch.SavedShard(
                    shards.get(place),
                    new SliceSearch.State(
                        parts.get(place),
                        filter.peakRule(),
                        settings.statistic(),
                        Cut.of(settings).seconds())))
        .toList();
  }

  /** Takes the peaks of its own cut and templates, among any others. */
  void restore(Iterable<SliceSearch.State> saved) {
    List<CoincidenceFinder.State> peaks = new ArrayList<>();
    for (SliceSearch.State state : saved) {
      if (state.cut() == Cut.of(settings).seconds()) {
        peaks.add(state.peaks());
        filter.use(state.peakRule());
      }
    }
    finder.restore(peaks, shardOf::containsKey);
  }
}
