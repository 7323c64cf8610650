package org.periastron.search.intake;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;

/**
 * The power of a second of strain in three broad bands, where white noise of unit variance has 1.
 * It is taken from the quieter tiles of a spectrogram, so a signal or a glitch hardly moves it. The
 * method is ours.
 */
record NoiseLevel(double low, double middle, double high) {
  private static final int TILE = SAMPLE_RATE / 8;
  private static final double[] WINDOW = Windows.hann(TILE);

  /** In bins of 8 Hz: 24, 120, 400 and 960 Hz. */
  private static final int[] EDGES = {3, 15, 50, 120};

  private static final double QUANTILE = 0.3;
  private static final int FEWEST_TILES = 6;

  /** Empty if too little of the second is usable to tell. */
  static Optional<NoiseLevel> of(float[] samples, BitSet unusable) {
    List<double[]> tiles = new ArrayList<>();
    for (int from = 0; from + TILE <= samples.length; from += TILE / 2) {
      if (unusable.get(from, from + TILE).isEmpty()) {
        double[] tile = new double[TILE];
        for (int i = 0; i < TILE; i++) {
          tile[i] = WINDOW[i] * samples[from + i];
        }
        Fourier.plan(TILE).realForward(tile);
        tiles.add(tile);
      }
    }
    return tiles.size() < FEWEST_TILES
        ? Optional.empty()
        : Optional.of(new NoiseLevel(band(tiles, 0), band(tiles, 1), band(tiles, 2)));
  }

  /** Where inspirals have their SNR. */
  double inBand() {
    return (low + middle) / 2;
  }

  double highest() {
    return Math.max(low, Math.max(middle, high));
  }

  private static double band(List<double[]> tiles, int band) {
    int bins = EDGES[band + 1] - EDGES[band];
    double[] powers = new double[tiles.size() * bins];
    Arrays.setAll(powers, i -> Fourier.power(tiles.get(i / bins), EDGES[band] + i % bins));
    // A tile's power is exponential, with a mean of the window's sum of squares.
    return StatUtils.percentile(powers, 100 * QUANTILE)
        / -Math.log(1 - QUANTILE)
        / (3.0 / 8 * TILE);
  }
}
