package org.periastron.search.filter;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Keeps the values that were last asked for, and makes any other anew. Not thread-safe. */
public final class LatestUsed<K, V> {
  private final Map<K, V> kept = new LinkedHashMap<>(16, 0.75f, true);
  private final int most;

  public LatestUsed(int most) {
    this.most = most;
  }

  public V get(K key, Function<K, V> maker) {
    V value = kept.computeIfAbsent(key, maker);
    if (kept.size() > most) {
      kept.remove(kept.keySet().iterator().next());
    }
    return value;
  }
}
