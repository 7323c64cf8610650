package org.periastron.search.memory;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.periastron.search.plan.Shard;

/** The slices that are open on one heap, each charged for the templates that it holds. */
public final class HeapLedger {
  private static final double MEGABYTE = 1 << 20;

  /** For Flink, Kafka's clients or broker, and ranking. */
  private static final double RESERVE = 150 * MEGABYTE;

  /**
   * The garbage collector needs extra heap for young objects: HEADROOM times the bytes in use up to
   * LARGE, and LARGE_HEADROOM times the bytes beyond.
   */
  private static final double HEADROOM = 0.35;

  private static final double LARGE_HEADROOM = 0.125;
  private static final double LARGE = 1024 * MEGABYTE;

  /**
   * The factor from the reported heap to -Xmx: Java reports up to a ninth less than it was given.
   */
  private static final double GIVEN = 1.15;

  private final long heap;

  /** By search, the budgets of its open slices. */
  private final Map<String, List<HeapBudget>> open = new HashMap<>();

  /** A place on the heap. Closing it gives the place up. */
  public interface Claim extends AutoCloseable {
    @Override
    void close();
  }

  /** For a heap of this many bytes. */
  public HeapLedger(long heap) {
    this.heap = heap;
  }

  /**
   * Adds some of the {@code slices} of a search.
   *
   * @param search the same for all slices of one search, and for no other
   * @throws IllegalArgumentException with the heap or the parallelism that is needed, if they do
   *     not fit
   */
  public synchronized Claim claim(String search, List<HeapBudget> added, int slices) {
    List<HeapBudget> own = new ArrayList<>(open.getOrDefault(search, List.of()));
    own.addAll(added);
    Map<String, List<HeapBudget>> all = new HashMap<>(open);
    all.put(search, own);
    if (withHeadroom(bytes(all.values(), HeapBudget::mostTemplateBytes)) > heap) {
      double bytes = bytes(all.values(), HeapBudget::templateBytes);
      if (withHeadroom(bytes) > heap) {
        throw new IllegalArgumentException(refusal(bytes, own, slices, all.size() > 1));
      }
    }
    open.put(search, own);
    return () -> release(search, added);
  }

  private synchronized void release(String search, List<HeapBudget> budgets) {
    open.computeIfPresent(
        search,
        (key, own) -> {
          own.removeAll(budgets);
          return own.isEmpty() ? null : own;
        });
  }

  /** A search has one copy of the strain for each slice, and one more for the follow-up. */
  private static double bytes(
      Collection<List<HeapBudget>> searches, ToDoubleFunction<HeapBudget> templates) {
    double bytes = RESERVE;
    for (List<HeapBudget> own : searches) {
      bytes +=
          (own.size() + 1) * own.get(0).strainBytes() + own.stream().mapToDouble(templates).sum();
    }
    return bytes;
  }

  private String refusal(double bytes, List<HeapBudget> own, int slices, boolean others) {
    double templates = own.stream().mapToDouble(HeapBudget::templateBytes).sum();
    int size = own.get(0).plan().bank().size();
    String spread =
        IntStream.rangeClosed(own.size() + 1, Math.min(size, Shard.MOST))
            .filter(count -> withHeadroom(bytes - templates + templates * slices / count) <= heap)
            .limit(1)
            .mapToObj(
                count ->
                    ", or a cluster with a parallelism of %d and %d on each heap like this"
                        .formatted(count, own.size()))
            .collect(Collectors.joining());
    return String.format(
        Locale.ROOT,
        "the bank does not fit in a heap of %.0f MB: %d templates of about %.0f kB need -Xmx%.0fm for %d of their %d slices%s",
        (double) heap / MEGABYTE,
        size,
        templates * slices / own.size() / size / 1000,
        Math.ceil(GIVEN * withHeadroom(bytes) / MEGABYTE),
        own.size(),
        slices,
        (others ? ", with the other searches there" : "") + spread);
  }

  private static double withHeadroom(double bytes) {
    return bytes + HEADROOM * Math.min(bytes, LARGE) + LARGE_HEADROOM * Math.max(0, bytes - LARGE);
  }
}
