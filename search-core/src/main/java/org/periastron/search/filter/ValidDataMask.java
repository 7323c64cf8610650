package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;
import static org.periastron.search.template.Partitioning.CELLS_PER_SECOND;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.Bands;
import org.periastron.search.template.Partitioning;

/**
 * Which of a detector's recent data is valid, and the squared gain of its {@link PsdCorrection} in
 * each of the {@link Bands}. With them a template is normalised by only the part of it that lies on
 * data; that method is ours. Times are in cells of 1/256 s from the start of the current stride.
 */
final class ValidDataMask {
  /** With less than this share of its power on valid data, a template is not searched. */
  static final double LEAST_VALID_SHARE = 0.2;

  private static final int CELL_SAMPLES = SAMPLE_RATE / CELLS_PER_SECOND;

  /** A template of a family may reach this much further back than its reference. */
  private static final int SPARE_SECONDS = 12;

  /** How many cells of data there are after the start of the stride. */
  private final int ahead;

  private final Recent<Second> seconds;

  /** The index of the newest second that this mask sees. */
  private final long newest;

  /** No sample is unusable from this cell on. */
  private final long wholeFrom;

  /**
   * @param missing the count of unusable samples since the first second, before each cell and after
   *     the last
   * @param weights the squared gains by band; null for a second without data
   * @param latestWeights those of the latest second that had any
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Second(long[] missing, float @Nullable [] weights, float[] latestWeights) {}

  /** Starts with a past that is all missing. */
  ValidDataMask(SearchSettings settings) {
    this(
        CELLS_PER_SECOND + Partitioning.strideLag(settings) / CELL_SAMPLES,
        new Recent<>(),
        Long.MAX_VALUE);
  }

  private ValidDataMask(int ahead, Recent<Second> seconds, long wholeFrom) {
    this.ahead = ahead;
    this.wholeFrom = Math.min(ahead, wholeFrom);
    this.seconds = seconds;
    newest = seconds.last();
  }

  /** The mask of the next stride. It shares its past with this mask, which stays as it is. */
  ValidDataMask next(BitSet unusable, float @Nullable [] bandWeights) {
    long[] missing = new long[CELLS_PER_SECOND + 1];
    missing[0] = missingBefore(ahead);
    for (int cell = 0; cell < CELLS_PER_SECOND; cell++) {
      missing[cell + 1] =
          missing[cell]
              + (unusable.isEmpty()
                  ? 0
                  : unusable.get(cell * CELL_SAMPLES, (cell + 1) * CELL_SAMPLES).cardinality());
    }
    seconds.add(
        new Second(missing, bandWeights, bandWeights == null ? latestWeights() : bandWeights));
    return new ValidDataMask(
        ahead, seconds, unusable.isEmpty() ? wholeFrom - CELLS_PER_SECOND : ahead);
  }

  /** Drops, for all masks, what lies more than {@code reach} seconds before this mask's stride. */
  void keep(int reach) {
    seconds.dropBefore(newest - reach - SPARE_SECONDS);
  }

  /** The unusable time between two cells, in cells. */
  float missingCells(int from, int to) {
    return Math.min(from, to) >= wholeFrom
        ? 0
        : (float) (missingBefore(to) - missingBefore(from)) / CELL_SAMPLES;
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
    Second then =
        seconds.get(newest - Math.max(0, (CELLS_PER_SECOND / 2 - cell) / CELLS_PER_SECOND));
    return (then == null || then.weights == null ? latestWeights() : then.weights)[band];
  }

  /** The squared gain of the latest PSD correction, by band. */
  float[] latestWeights() {
    Second latest = seconds.get(newest);
    return latest == null ? new float[Bands.COUNT] : latest.latestWeights;
  }

  /** The running count of unusable samples. It is negative before the first second. */
  private long missingBefore(int cell) {
    long sinceFirst = (newest + 1) * CELLS_PER_SECOND - ahead + Math.min(ahead, cell);
    if (sinceFirst <= 0) {
      return sinceFirst * CELL_SAMPLES;
    }
    long index = (sinceFirst - 1) / CELLS_PER_SECOND;
    return Objects.requireNonNull(seconds.get(index))
        .missing[(int) (sinceFirst - index * CELLS_PER_SECOND)];
  }
}
