package org.periastron.search.kernel;

import java.util.Arrays;
import org.periastron.search.template.Bands;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateGroup;
import org.periastron.search.template.Tiles;
import org.periastron.waveform.signal.Fourier;

/** The fallback: one template at a time, in plain loops and JTransforms. */
final class ScalarKernel implements Kernel {
  private static final Tiles TILES = Grid.DOMINANT.tiles;

  private final BandKernel bands = new ScalarBandKernel();
  private final float[] held = TILES.newSpectrum();
  private final float[] reference = new float[2 * LowBand.BINS];
  private final float[] work = new float[2 * Partitioning.BINS];
  private final int[] rows = new int[LowBand.BINS];
  private int rate = Partitioning.SNR_RATE;
  private int referenceRate = LowBand.BINS;

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void sumProducts(TemplateGroup group, BlockColumns data) {
    data.sumProducts(group, 0, Partitioning.BINS, held);
  }

  @Override
  public void getSpectrum(int lane, int stopBin, float[] tiled) {
    System.arraycopy(held, 0, tiled, 0, held.length);
  }

  @Override
  public void setSpectrum(int lane, float[] tiled, float[] ratio) {
    for (int bin = 0; bin < Partitioning.BINS; bin++) {
      int at = TILES.place[bin];
      held[at] = tiled[at] * ratio[2 * bin] - tiled[at + Tiles.BANDS] * ratio[2 * bin + 1];
      held[at + Tiles.BANDS] =
          tiled[at] * ratio[2 * bin + 1] + tiled[at + Tiles.BANDS] * ratio[2 * bin];
    }
  }

  @Override
  public void transform() {
    untile(held, Bands.firstBin(0), Partitioning.BINS, work);
    inverse(Partitioning.SNR_RATE);
  }

  @Override
  public void transform(LowBand band) {
    untile(held, band.firstBin(), band.stopBin(), work);
    inverse(band.rate());
  }

  @Override
  public void transform(int[] ratios) {
    Arrays.fill(work, 0);
    for (int k = 0; k < LowBand.BINS; k++) {
      float re = TemplateGroup.upper(ratios[rows[k]]);
      float im = TemplateGroup.lower(ratios[rows[k]]);
      work[2 * k] = re * reference[2 * k] - im * reference[2 * k + 1];
      work[2 * k + 1] = re * reference[2 * k + 1] + im * reference[2 * k];
    }
    inverse(referenceRate);
  }

  @Override
  public void useReference(LowBand band, float[] tiled) {
    untile(tiled, band.firstBin(), band.stopBin(), reference);
    Arrays.setAll(rows, band::row);
    referenceRate = band.rate();
  }

  @Override
  public int rate() {
    return rate;
  }

  @Override
  public float power(int lane, int sample) {
    int at = 2 * (sample & (2 * rate - 1));
    return work[at] * work[at] + work[at + 1] * work[at + 1];
  }

  @Override
  public void getSample(int lane, int sample, float[] into, int index) {
    System.arraycopy(work, 2 * (sample & (2 * rate - 1)), into, index, 2);
  }

  @Override
  public int findLoud(float[] bounds, int[] loud) {
    int count = 0;
    for (int n = 0; n <= rate; n++) {
      if (power(0, n) > bounds[0]) {
        loud[count++] = n;
      }
    }
    return count;
  }

  @Override
  public void weigh(float[] table, float[] weights, int fromRow, int toRow, float[] sums) {
    for (int row = fromRow; row < toRow; row++) {
      sums[0] += table[row] * weights[row];
    }
  }

  @Override
  public BandKernel bands() {
    return bands;
  }

  private void inverse(int samplesInAStride) {
    rate = samplesInAStride;
    Fourier.floatPlan(2 * rate).complexInverse(work, false);
  }

  /** Copies bins out of tiles, moving the first bin to 0 Hz. That changes only the phase of z. */
  private static void untile(float[] tiled, int firstBin, int stopBin, float[] into) {
    Arrays.fill(into, 0);
    for (int bin = firstBin; bin < stopBin; bin++) {
      into[2 * (bin - firstBin)] = tiled[TILES.place[bin]];
      into[2 * (bin - firstBin) + 1] = tiled[TILES.place[bin] + Tiles.BANDS];
    }
  }
}
