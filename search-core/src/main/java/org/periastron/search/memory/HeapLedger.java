package org.periastron.search.memory;

import java.util.HashMap;
import java.util.Map;
import org.periastron.search.template.BankPlan;

/** The slices that are open on one heap, each charged at the size of its own search's bank. */
public final class HeapLedger {
  private final long heap;
  private final Map<String, Account> accounts = new HashMap<>();

  /** A slice's place on the heap. Closing it gives the place up. */
  public interface Claim extends AutoCloseable {
    @Override
    void close();
  }

  private record Account(HeapBudget budget, int slices, int open) {
    Account plus(int count) {
      return new Account(budget, slices, open + count);
    }
  }

  /** For a heap of this many bytes. */
  public HeapLedger(long heap) {
    this.heap = heap;
  }

  /**
   * Adds one of the {@code slices} of a search.
   *
   * @param search the same for all slices of one search, and for no other
   * @throws IllegalArgumentException with the heap or the parallelism that is needed, if it does
   *     not fit
   */
  public synchronized Claim claim(String search, BankPlan bank, int slices) {
    Account account =
        accounts.getOrDefault(search, new Account(new HeapBudget(bank, heap), slices, 0)).plus(1);
    double others =
        accounts.entrySet().stream()
            .filter(entry -> !entry.getKey().equals(search))
            .map(Map.Entry::getValue)
            .mapToDouble(other -> other.budget.share(other.open, other.slices))
            .sum();
    account.budget.require(account.open, slices, others);
    accounts.put(search, account);
    return () -> release(search);
  }

  private synchronized void release(String search) {
    accounts.computeIfPresent(
        search, (key, account) -> account.open == 1 ? null : account.plus(-1));
  }
}
