package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;
import static org.periastron.search.template.Partitioning.CELLS_PER_SECOND;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.Bands;
import org.periastron.search.template.Partitioning;
import org.periastron.waveform.signal.Fourier;

/**
 * Which of a detector's recent data is valid, and the squared gain of its {@link PsdCorrection} in
 * each of the {@link Bands}. With them a template is normalised by only the part of it that lies on
 * data; that method is ours. Times are in cells of 1/256 s from the start of the current stride.
 */
final class ValidDataMask {
  /** With less than this share of its power on valid data, a template is not searched. */
  static final double LEAST_VALID_SHARE = 0.2;

  private static final int CELL_SAMPLES = SAMPLE_RATE / CELLS_PER_SECOND;

  /** How many cells of data there are after the start of the stride. */
  private final int ahead;

  /**
   * A ring of the running count of unusable samples. It may overflow: only differences are used.
   */
  private final int[] missing;

  private int newest;

  /** Each second's squared gains by band, newest first; null for a second without data. */
  private final float[] @Nullable [] weights;

  private float[] latestWeights = new float[Bands.COUNT];

  /** Starts with a past that is all missing. */
  ValidDataMask(int seconds, SearchSettings settings) {
    ahead = CELLS_PER_SECOND + Partitioning.strideLag(settings) / CELL_SAMPLES;
    missing = new int[Fourier.powerOfTwoAtLeast((seconds + 6) * CELLS_PER_SECOND)];
    Arrays.setAll(missing, cell -> cell * CELL_SAMPLES);
    newest = missing.length - 1;
    weights = new float[seconds + 4][];
  }

  void push(BitSet unusable, float @Nullable [] bandWeights) {
    int count = missing[newest];
    for (int cell = 0; cell < CELLS_PER_SECOND; cell++) {
      if (!unusable.isEmpty()) {
        count += unusable.get(cell * CELL_SAMPLES, (cell + 1) * CELL_SAMPLES).cardinality();
      }
      newest = (newest + 1) & (missing.length - 1);
      missing[newest] = count;
    }
    System.arraycopy(weights, 0, weights, 1, weights.length - 1);
    weights[0] = bandWeights;
    if (bandWeights != null) {
      latestWeights = bandWeights;
    }
  }

  /** The unusable time between two cells, in cells. */
  float missingCells(int from, int to) {
    int origin = newest - ahead;
    int mask = missing.length - 1;
    int last = origin + Math.min(ahead, to);
    int first = origin + Math.min(ahead, from);
    return (float) (missing[last & mask] - missing[first & mask]) / CELL_SAMPLES;
  }

  /** Whether any data from a cell on is usable. */
  boolean hasDataSince(int cell) {
    return missingCells(cell, ahead) < ahead - cell;
  }

  /** The share of the time between two cells that has usable data. */
  float valid(int from, int to) {
    return Math.max(0, 1 - missingCells(from, to) / (to - from));
  }

  /** The squared gain of the PSD correction in one band, at a cell. */
  float weight(int band, int cell) {
    float[] then = weights[Math.max(0, (CELLS_PER_SECOND / 2 - cell) / CELLS_PER_SECOND)];
    return (then == null ? latestWeights : then)[band];
  }

  /** The squared gain of the latest PSD correction, by band. */
  float[] latestWeights() {
    return latestWeights;
  }
}
