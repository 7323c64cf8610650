package org.periastron.search.kernel;

import org.periastron.search.template.TemplateGroup;

/**
 * Correlates a panel of templates, one in each lane, over a stride. It holds their spectra and
 * their correlations until it is given the next, so each thread needs its own.
 */
public interface Kernel {
  /** How many templates a panel has. */
  int lanes();

  /** Holds the sum of each partition times its block. */
  void sumProducts(TemplateGroup group, BlockColumns data);

  /** Copies a lane of the held spectra, up to some bin, into {@link Tiles}. */
  void getSpectrum(int lane, int stopBin, float[] tiled);

  /** Holds one from {@link Tiles}, times a ratio that is given for each bin. */
  void setSpectrum(int lane, float[] tiled, float[] ratio);

  /** Transforms the held spectra to time, at 1,024 Hz. */
  void transform();

  /** Transforms their low band alone, at its rate. */
  void transform(LowBand band);

  /** Takes the spectrum of a family's reference, in {@link Tiles}. */
  void useReference(LowBand band, float[] tiled);

  /**
   * Transforms that reference times each lane's ratio from {@link LowBand#pack}, at that band's
   * rate.
   */
  void transform(int[] ratios);

  /** The samples in a stride of the last transform. */
  int rate();

  /** The squared correlation at a sample, which wraps around after two strides. */
  float power(int lane, int sample);

  /**
   * Lists the samples of the stride, both ends included, where the power is above the lane's bound,
   * as lane × {@link Partitioning#BINS} + sample and in no particular order.
   *
   * @return how many were written to {@code loud}
   */
  int findLoud(float[] bounds, int[] loud);

  /** Adds to each lane's sum some rows of a table, each times its weight. */
  void weigh(float[] table, float[] weights, int fromRow, int toRow, float[] sums);

  /** The inner loops that go with this kernel. */
  BandKernel bands();
}
