package org.periastron.search.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some of a bank's templates, by id, that stay together at any parallelism. A shard is saved with
 * its templates' peaks, and the subtask that is given it on a restore filters those templates.
 *
 * @param families each as the id of its centre, followed by the ids of its members
 * @param alone the templates that are in no family
 */
public record Shard(List<List<Integer>> families, List<Integer> alone) {
  /** A bank has no more shards than this, so no more subtasks can have work. */
  public static final int MOST = 4096;

  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  /** The ids of the templates to filter. A family's centre counts only if it is also a member. */
  public Stream<Integer> ids() {
    return Stream.concat(
        families.stream().flatMap(family -> family.stream().skip(1)), alone.stream());
  }

  /** The cost of filtering, where a member costs 1, a reference about 8 and a lone template 2. */
  public long cost() {
    return families.stream().mapToLong(family -> family.size() + 8L).sum() + 2L * alone.size();
  }

  /**
   * Lays shards end to end on a line from 0 to 1, each as long as its share of the cost, and
   * returns their midpoints. Equal parts of the line then have equal cost, to within one shard.
   *
   * <p>Shard i comes in the order of frac(i φ), with φ the golden ratio. That spreads every run of
   * similar shards evenly along the line, so an error in their {@link #cost} falls on all parts
   * alike.
   */
  public static double[] positions(List<Shard> shards) {
    long[] costs = shards.stream().mapToLong(Shard::cost).toArray();
    double total = Math.max(1, (double) Arrays.stream(costs).sum());
    double[] keys =
        IntStream.range(0, costs.length).mapToDouble(i -> i * GOLDEN_RATIO % 1).toArray();
    double[] positions = new double[costs.length];
    double before = 0;
    for (int i : Order.ascending(keys)) {
      positions[i] = (before + (double) costs[i] / 2) / total;
      before += (double) costs[i];
    }
    return positions;
  }

  /** The part that holds a position, when the line from 0 to 1 is split into equal parts. */
  public static int partOf(double position, int parts) {
    return Math.min(parts - 1, (int) (position * parts));
  }
}
