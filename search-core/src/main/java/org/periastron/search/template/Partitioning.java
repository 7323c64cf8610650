package org.periastron.search.template;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.noise.NoiseCurve;

/**
 * The grid of the uniformly partitioned overlap-save convolution (Stockham 1966).
 *
 * <p>A template is cut by Hann windows into partitions 1 s long and 0.5 s apart, counted back from
 * its end. Data is cut into blocks 2 s long and 0.5 s apart, counted back from the newest. With H_p
 * and D_p their spectra, the inverse transform of Σ_p conj(H_p) D_p is 2 s of circular correlation.
 * Its first second is free of wrap-around, and is called a stride. Times within a template are
 * measured from its end, so they are negative.
 */
public final class Partitioning {
  /** The bins of a block's spectrum, and the samples of its correlation. */
  public static final int BINS = 2048;

  public static final double BIN_HERTZ = 0.5;

  /** The rate of the complex SNR, and so the samples in one stride. */
  public static final int SNR_RATE = 1024;

  /** Between partitions, in seconds. */
  public static final double HOP = 0.5;

  /** Where partition 0 starts. It runs a quarter second past the end, to hold the ringing. */
  public static final double LAST_PARTITION_START = -0.75;

  /** How far before its start a template rings, in seconds. */
  public static final double LEAD = 1.5;

  /** Where templates are cut off, a little below what resampling leaves untouched. */
  public static final double TOP_HERTZ = 960;

  /**
   * The reference ASD that templates are whitened with. The data is corrected for the difference.
   */
  public static final NoiseCurve REFERENCE_NOISE = NoiseCurve.advancedLigo();

  /**
   * From the start of the current stride to the start of the newest second, in samples of strain.
   */
  public static final int STRIDE_LAG = 3 * SAMPLE_RATE / 4;

  /** The resolution in time with which a template's power is matched to valid data. */
  public static final int CELLS_PER_SECOND = 256;

  private Partitioning() {}

  /** The time before which no more peaks will come, once the data up to a GPS second is in. */
  public static GpsTime searchedUntil(long second) {
    // A peak at the first sample of the next stride may be interpolated to just before it.
    return GpsTime.ofSample(second * SAMPLE_RATE - STRIDE_LAG).plus(-1.0 / SNR_RATE);
  }

  public static double partitionStart(int partition) {
    return LAST_PARTITION_START - HOP * partition;
  }
}
