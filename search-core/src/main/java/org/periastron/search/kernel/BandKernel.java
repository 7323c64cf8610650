package org.periastron.search.kernel;

import org.periastron.search.template.Ratio;

/** Correlates one harmonic at one instant, band by band. Not thread-safe. */
public interface BandKernel {
  /** A scan has this many times, this many seconds apart, evenly about the time of the sums. */
  int SCANNED = 16;

  double SCAN_STEP = 1.0 / 4096;

  /** Sums a reference's spectrum, in {@link Tiles}, times a ratio, at a time within the stride. */
  void sum(Ratio ratio, float[] tiled, double seconds, BandSums into);

  /** The squared correlation at nearby times, taking each band as one frequency. */
  void scan(BandSums sums, float[] powers);
}
