package org.periastron.search.storedpeaks;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.search.statistic.ScoredPeak;

/**
 * One template's triggers, or its quiet peaks, in one detector, in order of time. A large bank has
 * tens of millions, so they are packed. A written peak is never changed, so a snapshot needs no
 * copy.
 */
final class PastPeaks {
  private final int template;
  private final int detector;
  private final int width;
  private int[] packed = {};

  /** The remembered peaks have the numbers [first, stop). */
  private int first;

  private int stop;

  /** Takes the template, the detector and the width from a peak, but does not add the peak. */
  PastPeaks(ScoredPeak like) {
    template = like.template();
    detector = like.detector();
    width = PackedPeak.width(like);
  }

  void add(ScoredPeak peak) {
    if (stop * width == packed.length) {
      int count = stop - first;
      packed = Arrays.copyOfRange(packed, first * width, (stop + 2 + count / 4) * width);
      first = 0;
      stop = count;
    }
    PackedPeak.put(peak, packed, stop++ * width);
  }

  void forget(long before) {
    while (first < stop && time(first) < before) {
      first++;
    }
  }

  int first() {
    return first;
  }

  int stop() {
    return stop;
  }

  long time(int number) {
    return PackedPeak.time(packed, number * width);
  }

  ScoredPeak get(int number) {
    return PackedPeak.get(packed, number * width, template, detector);
  }

  /** The number of the first peak at or after a time, in GPS nanoseconds. */
  int firstFrom(long time) {
    int low = first;
    int high = stop;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (time(middle) < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The peaks held now, for any thread to read later. */
  Supplier<Stream<ScoredPeak>> snapshot() {
    int[] now = packed;
    int from = first;
    int to = stop;
    return () ->
        IntStream.range(from, to)
            .mapToObj(number -> PackedPeak.get(now, number * width, template, detector));
  }
}
