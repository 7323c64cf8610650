package org.periastron.search.plan;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.periastron.search.Cut;
import org.periastron.waveform.bank.Template;

/** A planned bank, in memory or in a file, from which each slice takes its own templates. */
public interface ShardSource {
  /** The shards of one cut, or of the whole templates, that a new search gives to a slice. */
  List<Shard> shards(Cut cut, int slice, int slices);

  /** The bank's templates that have some ids, by id. */
  Map<Integer, Template> templates(Set<Integer> ids);
}
