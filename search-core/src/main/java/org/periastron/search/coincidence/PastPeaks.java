package org.periastron.search.coincidence;

import java.util.ArrayList;
import java.util.List;
import org.periastron.search.ranking.SingleTrigger;

/** Some of one template's peaks in one detector, in order of time. The oldest go first. */
final class PastPeaks {
  private final List<SingleTrigger> peaks = new ArrayList<>(0);

  /** Those before this index are forgotten, and are cleared away once they are half of all. */
  private int first;

  void add(SingleTrigger peak) {
    peaks.add(peak);
  }

  void removeFirst() {
    if (2 * ++first >= peaks.size()) {
      peaks.subList(0, first).clear();
      first = 0;
    }
  }

  List<SingleTrigger> all() {
    return peaks.subList(first, peaks.size());
  }

  /** Those from one time to another, in GPS nanoseconds. */
  List<SingleTrigger> between(long from, long to) {
    return peaks.subList(firstFrom(from), firstFrom(to + 1));
  }

  private int firstFrom(long time) {
    int low = first;
    int high = peaks.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (peaks.get(middle).time() < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
