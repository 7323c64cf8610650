package org.periastron.search.template;

import java.util.Arrays;

/** The run of bins that holds one partition's power, as real and imaginary parts in turn. */
@SuppressWarnings("ArrayRecordComponent")
record Partition(int firstBin, float[] values) {
  static final Partition EMPTY = new Partition(0, new float[0]);

  int bins() {
    return values.length / 2;
  }

  int stopBin() {
    return firstBin + bins();
  }

  float power(int index) {
    return values[2 * index] * values[2 * index] + values[2 * index + 1] * values[2 * index + 1];
  }

  /** Without the bins at either end whose power is below a floor. */
  Partition trimmed(float floor) {
    int from = 0;
    int to = bins();
    while (from < to && power(from) < floor) {
      from++;
    }
    while (to > from && power(to - 1) < floor) {
      to--;
    }
    return from == to
        ? EMPTY
        : new Partition(firstBin + from, Arrays.copyOfRange(values, 2 * from, 2 * to));
  }
}
