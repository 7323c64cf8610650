package org.periastron.search.kernel;

import org.periastron.search.template.TemplateGroup;
import org.periastron.search.template.Tiles;

/**
 * Correlates a panel of templates, one in each lane, over a stride. It holds their spectra and
 * their correlations until it is given the next panel, so each thread needs its own kernel.
 */
public interface Kernel extends SnrSamples {
  /** How many templates a panel has. */
  int lanes();

  /** Computes and holds each lane's spectrum Σ_p conj(H_p) D_p: partitions times data blocks. */
  void sumProducts(TemplateGroup group, BlockColumns data);

  /** Copies one lane's held spectrum, below {@code stopBin}, into {@link Tiles}. */
  void getSpectrum(int lane, int stopBin, float[] tiled);

  /** Sets one lane's held spectrum to a spectrum in {@link Tiles} times a ratio given by bin. */
  void setSpectrum(int lane, float[] tiled, float[] ratio);

  /** Transforms the held spectra to time, at 1,024 Hz. */
  void transform();

  /** Transforms only the low band of the held spectra, at that band's rate. */
  void transform(LowBand band);

  /** Takes the spectrum of a family's reference, in {@link Tiles}. */
  void useReference(LowBand band, float[] tiled);

  /** Transforms the reference times each lane's ratio, as packed by {@link LowBand#pack}. */
  void transform(int[] ratios);

  /** Writes a sample of the last transform at an index: the real part, and then the imaginary. */
  void getSample(int lane, int sample, float[] into, int index);

  /** Adds Σ_row table[row][lane] × weights[row] to each lane's sum. */
  void weigh(float[] table, float[] weights, int fromRow, int toRow, float[] sums);

  /** The inner loops that go with this kernel. */
  BandKernel bands();
}
