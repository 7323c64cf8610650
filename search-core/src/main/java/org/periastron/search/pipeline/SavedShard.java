package org.periastron.search.pipeline;

import org.periastron.search.plan.Shard;

/** A shard, with its templates' recent peaks. */
public record SavedShard(Shard shard, SavedPeaks state) {}
