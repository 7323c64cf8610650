package org.periastron.search.filter;

import org.jspecify.annotations.Nullable;

/** The latest items of a sequence, by their index from its start. */
final class Recent<T> {
  private @Nullable Object[] ring = new Object[16];
  private long first;
  private long stop;

  void add(T item) {
    if (stop - first == ring.length) {
      @Nullable Object[] larger = new Object[2 * ring.length];
      for (long index = first; index < stop; index++) {
        larger[(int) index & (larger.length - 1)] = ring[(int) index & (ring.length - 1)];
      }
      ring = larger;
    }
    ring[(int) stop++ & (ring.length - 1)] = item;
  }

  /** The index of the newest item; -1 if there has been none. */
  long last() {
    return stop - 1;
  }

  /** Null for an item that has been dropped, or never was. */
  @SuppressWarnings("unchecked")
  @Nullable T get(long index) {
    return index < first || index >= stop ? null : (T) ring[(int) index & (ring.length - 1)];
  }

  void dropBefore(long index) {
    for (; first < Math.min(index, stop); first++) {
      ring[(int) first & (ring.length - 1)] = null;
    }
  }
}
