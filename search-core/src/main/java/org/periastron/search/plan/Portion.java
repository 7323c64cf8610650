package org.periastron.search.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.periastron.search.Cut;

/** One subtask's part of the whole templates, or of a cut: its shards, and their templates. */
public record Portion(SearchPlan plan, List<Shard> shards, Slice slice) {
  /**
   * A subtask's portion of a plan, followed by its portion of each of the plan's cuts.
   *
   * @param restored the shards that the subtask has been given back, for each cut that was saved.
   *     The shards of any other cut are dealt out afresh.
   */
  public static List<Portion> of(
      SearchPlan whole, ShardSource source, Map<Cut, List<Shard>> restored, int slice, int slices) {
    List<Portion> portions = new ArrayList<>();
    for (SearchPlan plan : whole.withItsCuts()) {
      List<Shard> shards =
          Objects.requireNonNullElseGet(
              restored.get(plan.cut()), () -> source.shards(plan.cut(), slice, slices));
      if (plan.rules().peakRule() == PeakRule.FIRST_RELEASE) {
        // A family's members share the work of the low band, which this rule does not use.
        shards = shards.stream().map(shard -> new Shard(List.of(), shard.ids().toList())).toList();
      }
      portions.add(new Portion(plan, shards, Slice.of(shards, source)));
    }
    return portions;
  }
}
