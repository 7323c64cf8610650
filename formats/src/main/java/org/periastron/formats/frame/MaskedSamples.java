package org.periastron.formats.frame;

import java.util.Arrays;
import org.periastron.formats.series.Samples;

/** Samples with version 9's validity mask. Each of its values covers a block, and 0 means valid. */
record MaskedSamples(Samples samples, Samples mask, long block) implements Samples {
  @Override
  public double[] read(long from, int count) {
    double[] values = samples.read(from, count);
    if (count > 0) {
      long first = from / block;
      double[] flags = mask.read(first, (int) ((from + count - 1) / block - first + 1));
      Arrays.setAll(
          values, i -> flags[(int) ((from + i) / block - first)] == 0 ? values[i] : Double.NaN);
    }
    return values;
  }

  @Override
  public void release() {
    samples.release();
    mask.release();
  }
}
