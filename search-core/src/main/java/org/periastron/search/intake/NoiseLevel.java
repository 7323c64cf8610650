package org.periastron.search.intake;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.conditioning.LoudSignal;
import org.periastron.waveform.signal.Fourier;
import org.periastron.waveform.signal.Windows;

/**
 * The power of a second of strain in three broad bands, where white noise of unit variance has 1.
 * It is taken from the quieter tiles of a spectrogram, so a signal or a glitch hardly moves it. The
 * method is ours.
 *
 * @param loud whether the low or the middle band holds a {@link LoudSignal}
 */
record NoiseLevel(double low, double middle, double high, boolean loud) {
  private static final int TILE = SAMPLE_RATE / 8;
  private static final double[] WINDOW = Windows.hann(TILE);

  /** The edges of the bands, in bins of 8 Hz: 24, 120, 400 and 960 Hz. */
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
    if (tiles.size() < FEWEST_TILES) {
      return Optional.empty();
    }
    double[] low = powers(tiles, 0);
    double[] middle = powers(tiles, 1);
    double lowLevel = level(low);
    double middleLevel = level(middle);
    boolean loud =
        LoudSignal.loudness(0, low.length, i -> low[i] / lowLevel) > 1
            || LoudSignal.loudness(0, middle.length, i -> middle[i] / middleLevel) > 1;
    return Optional.of(new NoiseLevel(lowLevel, middleLevel, level(powers(tiles, 2)), loud));
  }

  /** The mean level of the two lower bands, where inspirals have their SNR. */
  double inBand() {
    return (low + middle) / 2;
  }

  double highest() {
    return Math.max(low, Math.max(middle, high));
  }

  /** A band's powers, which in noise are exponential with mean 1. Hann's mean square is 3/8. */
  private static double[] powers(List<double[]> tiles, int band) {
    int bins = EDGES[band + 1] - EDGES[band];
    double[] powers = new double[tiles.size() * bins];
    Arrays.setAll(
        powers, i -> Fourier.power(tiles.get(i / bins), EDGES[band] + i % bins) / (3.0 / 8 * TILE));
    return powers;
  }

  /** The mean of exponential powers, estimated from their quantile q: x_q / -ln(1 - q). */
  private static double level(double[] powers) {
    return StatUtils.percentile(powers, 100 * QUANTILE) / -Math.log(1 - QUANTILE);
  }
}
