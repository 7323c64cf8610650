package org.periastron.search.template;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some of a bank's templates, by id, that stay together at any parallelism. It is saved with their
 * peaks, and whichever subtask is given those back filters it.
 *
 * @param families each as its centre, and then its members
 * @param alone those in no family
 */
public record Shard(List<List<Integer>> families, List<Integer> alone) {
  /** The templates that it filters. */
  public Stream<Integer> ids() {
    return Stream.concat(
        families.stream().flatMap(family -> family.stream().skip(1)), alone.stream());
  }

  /** Some shards, in some piles of about equal cost. None is split. */
  static List<List<Shard>> deal(List<Shard> shards, int count) {
    record Pile(int index, long cost) {}
    List<List<Shard>> piles = Stream.<List<Shard>>generate(ArrayList::new).limit(count).toList();
    PriorityQueue<Pile> least =
        new PriorityQueue<>(Comparator.comparingLong(Pile::cost).thenComparingInt(Pile::index));
    IntStream.range(0, count).forEach(index -> least.add(new Pile(index, 0)));
    for (Shard shard : shards) {
      Pile pile = least.remove();
      piles.get(pile.index).add(shard);
      least.add(new Pile(pile.index, pile.cost + shard.cost()));
    }
    return piles;
  }

  static Shard union(List<Shard> shards) {
    return new Shard(
        shards.stream().flatMap(shard -> shard.families.stream()).toList(),
        shards.stream().flatMap(shard -> shard.alone.stream()).toList());
  }

  /** In members. A family's reference costs about 8, and a lone template 2. */
  private long cost() {
    return families.stream().mapToLong(family -> family.size() + 8L).sum() + 2L * alone.size();
  }
}
