package org.periastron.search.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.plan.Shard;

/**
 * One entry of a slice's saved state. On a restore Flink gives each subtask a run of entries, and
 * makes the runs equal in count. So every bundle stands for the same cost: a bundle may hold shards
 * of the whole templates and of any cut, and a costly shard has empty bundles beside it.
 */
public record ShardBundle(List<SavedShard> shards) {
  /** Bundles a slice's shards. All slices of a search together make some thousands of bundles. */
  static List<ShardBundle> of(List<SavedShard> saved, SearchPlan plan) {
    long templates = plan.withItsCuts().stream().mapToLong(each -> each.bank().size()).sum();
    List<Shard> shards = saved.stream().map(SavedShard::shard).toList();
    long cost = shards.stream().mapToLong(Shard::cost).sum();
    int count = (int) Math.ceil((double) cost / Math.max(1, (double) templates / Shard.MOST));
    List<ShardBundle> bundles =
        Stream.generate(() -> new ShardBundle(new ArrayList<>())).limit(count).toList();
    double[] positions = Shard.positions(shards);
    for (int i = 0; i < positions.length; i++) {
      bundles.get(Shard.partOf(positions[i], count)).shards.add(saved.get(i));
    }
    return bundles;
  }
}
