package org.periastron.arrakis;

import java.util.Arrays;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.complex.ListVector;

/**
 * Some samples of one channel, usually 1/16 s of them.
 *
 * @param time of the first sample, in GPS nanoseconds
 * @param samples NaN where one is missing; empty if the whole block is missing
 */
@SuppressWarnings("ArrayRecordComponent")
record Block(String channel, long time, double[] samples) {
  /** Receives blocks, and may make their reader wait. */
  interface Sink {
    void accept(Block block) throws InterruptedException;
  }

  /** From one row of a column of lists of any kind of number. */
  static Block of(String channel, long time, ListVector column, int row) {
    int from = column.isNull(row) ? 0 : column.getElementStartIndex(row);
    double[] samples = new double[column.isNull(row) ? 0 : column.getElementEndIndex(row) - from];
    ValueVector values = column.getDataVector();
    Arrays.setAll(
        samples,
        i ->
            values.getObject(from + i) instanceof Number number
                ? number.doubleValue()
                : Double.NaN);
    return new Block(channel, time, samples);
  }
}
