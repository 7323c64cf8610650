package org.periastron.search.filter;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import org.periastron.waveform.signal.Fourier;

/** The fallback: one template at a time, in plain loops and JTransforms. */
final class ScalarKernel implements Kernel {
  private final float[] work = new float[2 * Tiling.BINS];
  private final FloatFFT_1D fft = Fourier.floatPlan(Tiling.BINS);

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void correlate(TemplateGroup group, float[][] blocks) {
    Arrays.fill(work, 0);
    group.addProducts(0, blocks, work);
    fft.complexInverse(work, false);
  }

  @Override
  public int findAbove(float[] floors, int[] samples) {
    int count = 0;
    for (int n = 0; n <= Tiling.SNR_RATE; n++) {
      if (work[2 * n] * work[2 * n] + work[2 * n + 1] * work[2 * n + 1] > floors[0]) {
        samples[count++] = n;
      }
    }
    return count;
  }

  @Override
  public float real(int lane, int sample) {
    return work[2 * (sample & (Tiling.BINS - 1))];
  }

  @Override
  public float imaginary(int lane, int sample) {
    return work[2 * (sample & (Tiling.BINS - 1)) + 1];
  }
}
