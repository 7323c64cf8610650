package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.periastron.waveform.signal.Fourier;

/**
 * Which of a detector's recent data is valid, and how it was weighted in each of the {@link Bands}.
 * Times are in cells of 1/256 s from the start of the current stride.
 */
final class Coverage {
  static final int CELLS_PER_SECOND = 256;

  private static final int CELL_SAMPLES = SAMPLE_RATE / CELLS_PER_SECOND;

  /** The data runs this far past the start of the stride. */
  private static final int AHEAD = 7 * CELLS_PER_SECOND / 4;

  /**
   * A ring of the running count of unusable samples. It may overflow: only differences are used.
   */
  private final int[] missing;

  private int newest;

  /** Newest first; null for a second without data. */
  private final float[] @Nullable [] weights;

  private float[] latestWeights = new float[Bands.COUNT];

  /** Starts with a past that is all missing. */
  Coverage(int seconds) {
    missing = new int[Fourier.powerOfTwoAtLeast((seconds + 4) * CELLS_PER_SECOND)];
    Arrays.setAll(missing, cell -> cell * CELL_SAMPLES);
    newest = missing.length - 1;
    weights = new float[seconds + 4][];
  }

  /** The cell that holds a sample of the stride. */
  static int cellOf(int sample) {
    return sample * CELLS_PER_SECOND / Tiling.SNR_RATE;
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

  /** How many cells' worth of the time between two cells has no usable data. */
  float missingCells(int from, int to) {
    int origin = newest - AHEAD;
    int mask = missing.length - 1;
    return (float) (missing[(origin + to) & mask] - missing[(origin + from) & mask]) / CELL_SAMPLES;
  }

  /** The squared gain, by band, of the second of data that starts at about this cell. */
  float[] weights(int cell) {
    return weightsAt(age(cell));
  }

  /** The least of those in one band, between two cells. */
  float leastWeight(int band, int from, int to) {
    float least = Float.POSITIVE_INFINITY;
    for (int age = age(to); age <= age(from); age++) {
      float weight = weightsAt(age)[band];
      least = weight < least ? weight : least;
    }
    return least;
  }

  private float[] weightsAt(int age) {
    float[] then = weights[age];
    return then == null ? latestWeights : then;
  }

  private static int age(int cell) {
    return Math.max(0, (CELLS_PER_SECOND / 2 - cell) / CELLS_PER_SECOND);
  }
}
