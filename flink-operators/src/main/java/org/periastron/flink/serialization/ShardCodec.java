package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.List;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.template.Shard;

/** A shard of the bank, with its recent peaks. */
final class ShardCodec extends Codec<SliceSearch.SavedShard> {
  private static final long serialVersionUID = 1;

  record ShardV1(List<List<Integer>> families, List<Integer> alone, PeaksCodec.SliceV3 peaks) {}

  ShardCodec() {
    super("shard", SliceSearch.SavedShard.class, 1);
  }

  @Override
  public byte[] serialize(SliceSearch.SavedShard value) throws IOException {
    return write(
        new ShardV1(
            value.shard().families(), value.shard().alone(), PeaksCodec.SliceV3.of(value.state())));
  }

  @Override
  public SliceSearch.SavedShard deserialize(int version, byte[] bytes) throws IOException {
    if (version != 1) {
      throw unknown(version);
    }
    ShardV1 saved = read(bytes, ShardV1.class);
    return new SliceSearch.SavedShard(
        new Shard(saved.families, saved.alone), saved.peaks.restored());
  }
}
