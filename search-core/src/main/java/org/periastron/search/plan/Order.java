package org.periastron.search.plan;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Sorts millions of places without boxing them. */
final class Order {
  private Order() {}

  /** The indices of some keys, from the least key up. Equal keys keep their order. */
  static int[] ascending(double[] keys) {
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    int[] taken = new int[keys.length];
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      int first = firstAtLeast(sorted, keys[i]);
      order[first + taken[first]++] = i;
    }
    return order;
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

  private static int firstAtLeast(double[] sorted, double key) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (Double.compare(sorted[middle], key) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
