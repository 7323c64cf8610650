package org.periastron.flink.serialization;

import static org.periastron.flink.serialization.Codec.each;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.periastron.search.Cut;
import org.periastron.search.pipeline.SavedShard;
import org.periastron.search.pipeline.ShardBundle;
import org.periastron.search.plan.Shard;

/** The saved form of a {@link ShardBundle}: shards of the bank, with their recent peaks. */
record BundleV3(List<ShardV2> shards) {
  record ShardV1(List<List<Integer>> families, List<Integer> alone, PeaksV3 peaks) {}

  record ShardV2(ShardV1 shard, double cut) {
    static ShardV2 of(SavedShard saved) {
      Shard own = saved.shard();
      return new ShardV2(
          new ShardV1(own.families(), own.alone(), PeaksV3.of(saved.state())),
          saved.state().rules().cut().seconds());
    }
  }

  static BundleV3 of(ShardBundle bundle) {
    return new BundleV3(each(bundle.shards(), ShardV2::of));
  }

  ShardBundle restored() throws IOException {
    List<SavedShard> all = new ArrayList<>();
    for (ShardV2 saved : shards) {
      all.add(
          new SavedShard(
              new Shard(saved.shard.families, saved.shard.alone),
              saved.shard.peaks.restored(Cut.ofSeconds(saved.cut))));
    }
    return new ShardBundle(all);
  }
}
