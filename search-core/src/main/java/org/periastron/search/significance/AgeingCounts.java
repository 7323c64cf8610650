package org.periastron.search.significance;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** Counts that are made in numbered periods, and forgotten a period at a time. */
final class AgeingCounts {
  private final NavigableMap<Long, NavigableMap<Integer, Long>> periods = new TreeMap<>();
  private final NavigableMap<Integer, Long> totals = new TreeMap<>();

  /** The triples (period, key, count), flattened. */
  long[] state() {
    LongStream.Builder all = LongStream.builder();
    periods.forEach(
        (period, counts) -> counts.forEach((key, count) -> all.add(period).add(key).add(count)));
    return all.build().toArray();
  }

  void restore(long[] state) {
    for (int i = 0; i < state.length; i += 3) {
      add(state[i], (int) state[i + 1], state[i + 2]);
    }
  }

  /**
   * A negative amount takes back what was added in the same period, unless that period is
   * forgotten.
   */
  void add(long period, int key, long amount) {
    if (amount > 0 || (amount < 0 && periods.containsKey(period))) {
      change(periods.computeIfAbsent(period, unused -> new TreeMap<>()), key, amount);
      change(totals, key, amount);
    }
  }

  void forgetBefore(long period) {
    Map<Long, NavigableMap<Integer, Long>> old = periods.headMap(period);
    old.values().forEach(counts -> counts.forEach((key, count) -> change(totals, key, -count)));
    old.clear();
  }

  long of(int key) {
    return totals.getOrDefault(key, 0L);
  }

  /** The totals of the keys in [from, to). No total is zero. */
  NavigableMap<Integer, Long> between(int from, int to) {
    return totals.subMap(from, true, to, false);
  }

  long sum(int from, int to) {
    long sum = 0;
    for (long count : between(from, to).values()) {
      sum += count;
    }
    return sum;
  }

  private static void change(Map<Integer, Long> counts, int key, long amount) {
    counts.merge(key, amount, (a, b) -> a + b == 0 ? null : a + b);
  }
}
