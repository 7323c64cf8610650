package org.periastron.search.plan;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.periastron.search.template.Family;
import org.periastron.waveform.bank.Template;

/**
 * The templates that one filter computes.
 *
 * @param alone the templates that are in no family
 */
public record Slice(List<Family> families, List<Template> alone) {
  /** The templates of some shards. An id that the source lacks is of another bank, and left out. */
  public static Slice of(List<Shard> shards, ShardSource source) {
    List<List<Integer>> families =
        shards.stream().flatMap(shard -> shard.families().stream()).toList();
    List<Integer> alone = shards.stream().flatMap(shard -> shard.alone().stream()).toList();
    Map<Integer, Template> byId =
        source.templates(
            Stream.concat(families.stream().flatMap(List::stream), alone.stream())
                .collect(Collectors.toSet()));
    Function<List<Integer>, List<Template>> known =
        ids -> ids.stream().filter(byId::containsKey).map(byId::get).toList();
    return new Slice(
        families.stream()
            .map(known)
            .filter(family -> !family.isEmpty())
            .map(family -> new Family(family.get(0), family.subList(1, family.size())))
            .toList(),
        known.apply(alone));
  }

  public List<Template> templates() {
    return Stream.concat(
            families.stream().flatMap(family -> family.members().stream()), alone.stream())
        .toList();
  }
}
