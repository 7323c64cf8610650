package org.periastron.search.filter;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateGroup;
import org.periastron.waveform.signal.Fourier;

/** The fallback: one template at a time, in plain loops and JTransforms. */
final class ScalarKernel implements Kernel {
  private final float[] work = new float[2 * Partitioning.BINS];
  private final FloatFFT_1D fft = Fourier.floatPlan(Partitioning.BINS);

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int correlate(TemplateGroup group, BlockColumns data, float[] bounds, int[] loud) {
    data.sumProducts(group, 0, work);
    Arrays.fill(work, 2 * group.stopBin(), work.length, 0);
    fft.complexInverse(work, false);
    int count = 0;
    for (int n = 0; n <= Partitioning.SNR_RATE; n++) {
      if (work[2 * n] * work[2 * n] + work[2 * n + 1] * work[2 * n + 1] > bounds[0]) {
        loud[count++] = n;
      }
    }
    return count;
  }

  @Override
  public float real(int lane, int sample) {
    return work[2 * (sample & (Partitioning.BINS - 1))];
  }

  @Override
  public float imaginary(int lane, int sample) {
    return work[2 * (sample & (Partitioning.BINS - 1)) + 1];
  }
}
