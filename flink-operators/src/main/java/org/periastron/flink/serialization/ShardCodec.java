package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.template.Shard;

/** A shard of the bank, with its recent peaks. */
final class ShardCodec extends Codec<SliceSearch.SavedShard> {
  private static final long serialVersionUID = 1;

  record ShardV1(List<List<Integer>> families, List<Integer> alone, PeaksCodec.SliceV3 peaks) {
    SliceSearch.SavedShard restored(double cut) throws IOException {
      SliceSearch.State state = peaks.restored();
      return new SliceSearch.SavedShard(
          new Shard(families, alone),
          new SliceSearch.State(state.peaks(), state.peakRule(), state.statistic(), cut));
    }
  }

  record ShardV2(ShardV1 shard, double cut) {
    SliceSearch.SavedShard restored() throws IOException {
      return shard.restored(cut);
    }
  }

  ShardCodec() {
    super("shard", SliceSearch.SavedShard.class, 2);
  }

  @Override
  public byte[] serialize(SliceSearch.SavedShard value) throws IOException {
    return write(
        new ShardV2(
            new ShardV1(
                value.shard().families(),
                value.shard().alone(),
                PeaksCodec.SliceV3.of(value.state())),
            value.state().cut()));
  }

  @Override
  public SliceSearch.SavedShard deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> read(bytes, ShardV1.class).restored(0);
      case 2 -> read(bytes, ShardV2.class).restored();
      default -> throw unknown(version);
    };
  }
}
