package org.periastron.search.plan;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Sorts and selects among millions of elements by index, without boxing or copying them. */
final class Order {
  private Order() {}

  /** The indices of some keys, from the least key up. Equal keys keep their order. */
  static int[] ascending(double[] keys) {
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    // The search gives equal keys the same rank. Each long is a rank above an index.
    return IntStream.range(0, keys.length)
        .mapToLong(i -> (long) Arrays.binarySearch(sorted, keys[i]) << Integer.SIZE | i)
        .sorted()
        .mapToInt(packed -> (int) packed)
        .toArray();
  }

  /** A view of some elements of a list, in the order of their indices. */
  static <T> List<T> picked(List<T> all, int[] indices) {
    return generated(indices.length, i -> all.get(indices[i]));
  }

  /** A list that makes each element when it is asked for. */
  static <T> List<T> generated(int size, IntFunction<T> element) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return element.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
