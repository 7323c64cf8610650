package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.periastron.search.Cut;
import org.periastron.search.pipeline.SavedShard;
import org.periastron.search.pipeline.ShardBundle;
import org.periastron.search.plan.Shard;

/** Shards of the bank, with their recent peaks. Version 2 is one shard, and version 3 a bundle. */
final class ShardCodec extends Codec<ShardBundle> {
  private static final long serialVersionUID = 1;

  record ShardV1(List<List<Integer>> families, List<Integer> alone, PeaksCodec.SliceV3 peaks) {}

  record ShardV2(ShardV1 shard, double cut) {
    static ShardV2 of(SavedShard saved) {
      Shard own = saved.shard();
      return new ShardV2(
          new ShardV1(own.families(), own.alone(), PeaksCodec.SliceV3.of(saved.state())),
          saved.state().rules().cut().seconds());
    }
  }

  record BundleV3(List<ShardV2> shards) {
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

  ShardCodec() {
    super("shard", ShardBundle.class, 3);
  }

  @Override
  public byte[] serialize(ShardBundle value) throws IOException {
    return write(new BundleV3(each(value.shards(), ShardV2::of)));
  }

  @Override
  public ShardBundle deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 2 -> new BundleV3(List.of(read(bytes, ShardV2.class))).restored();
      case 3 -> read(bytes, BundleV3.class).restored();
      default -> throw unknown(version);
    };
  }
}
