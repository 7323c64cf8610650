package org.periastron.search.coincidence;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Σ exp(L) over any number of terms, with the very same result in any order and any grouping. A
 * floating-point sum depends on the order, and the slices' sums must not depend on the parallelism.
 *
 * <p>A term belongs to level k = ⌊L / 8⌋, which adds exp(L - 8k) in fixed point. Only the top five
 * levels are kept, so a term is dropped only if it is under exp(-32) of the largest. The idea is
 * that of reproducible (binned) summation.
 *
 * @param top the highest level that has a term
 * @param levels the sums of that level and the levels below it; empty if there is no term
 */
public record LogSum(int top, List<Long> levels) {
  public static final LogSum EMPTY = new LogSum(0, List.of());

  private static final int WIDTH = 8;
  private static final int KEPT = 5;

  /** One in fixed point. It leaves room for 180 million terms in a level. */
  private static final double ONE = 1 << 24;

  /** The sum of the one term exp(L). */
  public static LogSum of(double log) {
    int level = (int) Math.floor(log / WIDTH);
    return new LogSum(level, List.of(Math.round(ONE * Math.exp(log - (double) WIDTH * level))));
  }

  public LogSum plus(LogSum other) {
    if (levels.isEmpty() || other.levels.isEmpty()) {
      return levels.isEmpty() ? other : this;
    }
    int highest = Math.max(top, other.top);
    return new LogSum(
        highest,
        IntStream.range(0, KEPT).mapToObj(i -> at(highest - i) + other.at(highest - i)).toList());
  }

  /** ln Σ exp(L). */
  public double log() {
    double sum = 0;
    for (int i = 0; i < levels.size(); i++) {
      sum += (double) levels.get(i) / ONE * Math.exp(-WIDTH * i);
    }
    return (double) WIDTH * top + Math.log(sum);
  }

  private long at(int level) {
    return level <= top && top - level < levels.size() ? levels.get(top - level) : 0;
  }
}
