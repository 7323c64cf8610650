package org.periastron.search.template;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import org.periastron.search.SearchSettings;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.noise.NoiseCurve;

/** Constants of the stride, the second of SNR that each second of data gives. See {@link Grid}. */
public final class Partitioning {
  /** The bins of the dominant harmonic's spectrum in a stride. */
  public static final int BINS = 2048;

  public static final double BIN_HERTZ = 0.5;

  /** The rate of the complex SNR, and so the samples in one stride. */
  public static final int SNR_RATE = 1024;

  /** How far before its start a template rings, in seconds. */
  public static final double LEAD = 1.5;

  /** Where templates are cut off, a little below what resampling leaves untouched. */
  public static final double TOP_HERTZ = 960;

  /** The ASD that templates are whitened with. The data is corrected for the difference. */
  public static final NoiseCurve REFERENCE_NOISE = NoiseCurve.advancedLigo();

  /** The resolution in time with which a template's power is matched to valid data. */
  public static final int CELLS_PER_SECOND = 256;

  private Partitioning() {}

  /**
   * The time from the start of the current stride to the start of the newest second, in samples of
   * strain. The stride waits a quarter of a second for a template's ringing and, unless the search
   * has low latency, half a second for the correction of the PSD.
   */
  public static int strideLag(SearchSettings settings) {
    return SAMPLE_RATE / 4 + (settings.isLowLatency() ? 0 : SAMPLE_RATE / 2);
  }

  /** The time before which no more peaks will come, once the data up to a GPS second is in. */
  public static GpsTime searchedUntil(long second, SearchSettings settings) {
    // A peak at the first sample of the next stride may be interpolated to just before it.

    return GpsTime.ofSample(second * SAMPLE_RATE - strideLag(settings))
        .plus(-1.0 / SNR_RATE - Grain.of(settings).longestShift);
  }
}
