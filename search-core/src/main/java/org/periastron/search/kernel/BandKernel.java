package org.periastron.search.kernel;

import org.periastron.search.template.Ratio;

/** Correlates one harmonic at one instant, band by band. Not thread-safe. */
public interface BandKernel {
  /** A scan tries SCANNED times, SCAN_STEP seconds apart and centred on the time of the sums. */
  int SCANNED = 16;

  double SCAN_STEP = 1.0 / 4096;

  /** Writes each band's Σ_f spectrum × ratio × exp(2πift), with t in seconds into the stride. */
  void sum(Ratio ratio, float[] tiled, double seconds, BandSums into);

  /** Writes |z|² at the times of a scan, treating each band as a single frequency. */
  void scan(BandSums sums, float[] powers);
}
