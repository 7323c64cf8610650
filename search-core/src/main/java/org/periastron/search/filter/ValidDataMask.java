package org.periastron.search.filter;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;
import static org.periastron.search.template.Partitioning.CELLS_PER_SECOND;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.periastron.search.template.Bands;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.PowerProfile;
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
  ValidDataMask(int seconds) {
    missing = new int[Fourier.powerOfTwoAtLeast((seconds + 4) * CELLS_PER_SECOND)];
    Arrays.setAll(missing, cell -> cell * CELL_SAMPLES);
    newest = missing.length - 1;
    weights = new float[seconds + 4][];
  }

  /** The cell that holds a sample of the stride. */
  private static int cellOf(int sample) {
    return sample * CELLS_PER_SECOND / Partitioning.SNR_RATE;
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

  /**
   * σ of a template's dominant harmonic when it ends at a sample of the stride, counting valid data
   * only: σ² = Σ_band share × weight × valid fraction. Infinite if too little of its power lies on
   * valid data.
   */
  double sigma(CompressedTemplate template, int sample) {
    PowerProfile profile = template.dominant().profile();
    int cell = cellOf(sample);
    double sum = 0;
    double whole = 0;
    for (int band = profile.firstBand(); band < profile.stopBand(); band++) {
      float weighted = weighted(profile, band);
      whole += weighted;
      sum += weighted * valid(profile, band, cell);
    }
    return sum > LEAST_VALID_SHARE * whole ? Math.sqrt(sum) : Double.POSITIVE_INFINITY;
  }

  /** Writes each band's term of one harmonic's σ² in the same way, and returns their sum. */
  double varianceByBand(CompressedHarmonic harmonic, int sample, double[] into) {
    PowerProfile profile = harmonic.profile();
    int cell = cellOf(sample);
    Arrays.fill(into, 0);
    double sum = 0;
    for (int band = profile.firstBand(); band < profile.stopBand(); band++) {
      into[band] = harmonic.power() * weighted(profile, band) * valid(profile, band, cell);
      sum += into[band];
    }
    return sum;
  }

  /** The squared gain of the latest PSD correction, by band. */
  float[] latestWeights() {
    return latestWeights;
  }

  /** The least squared gain of the PSD correction in one band, between two cells. */
  float leastWeight(int band, int from, int to) {
    float least = Float.POSITIVE_INFINITY;
    for (int age = age(to); age <= age(from); age++) {
      float weight = weightsAt(age)[band];
      least = weight < least ? weight : least;
    }
    return least;
  }

  private float valid(PowerProfile profile, int band, int cell) {
    float lost = missingCells(cell + profile.enters(band), cell + profile.leaves(band));
    return lost == 0 ? 1 : Math.max(0, 1 - lost / (profile.leaves(band) - profile.enters(band)));
  }

  private float weighted(PowerProfile profile, int band) {
    return profile.share(band)
        * weightsAt(age((profile.enters(band) + profile.leaves(band)) / 2))[band];
  }

  private float[] weightsAt(int age) {
    float[] then = weights[age];
    return then == null ? latestWeights : then;
  }

  private static int age(int cell) {
    return Math.max(0, (CELLS_PER_SECOND / 2 - cell) / CELLS_PER_SECOND);
  }
}
