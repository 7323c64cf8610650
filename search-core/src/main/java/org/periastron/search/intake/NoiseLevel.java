package org.periastron.search.intake;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
 * @param narrow whether most of every band is empty but a part is white, as in band-passed strain
 */
record NoiseLevel(double low, double middle, double high, boolean loud, boolean narrow) {
  private static final int TILE = SAMPLE_RATE / 8;
  private static final double[] WINDOW = Windows.hann(TILE);

  /** The edges of the bands, in bins of 8 Hz: 24, 120, 400 and 960 Hz. */
  private static final int[] EDGES = {3, 15, 50, 120};

  private static final double QUANTILE = 0.3;
  private static final int FEWEST_TILES = 6;

  /** A band under this level is empty. */
  static final double EMPTY = 0.1;

  /** A part of a band has this many bins, and is white from this level on. */
  private static final int PART = 5;

  private static final double WHITE = 0.4;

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
    double[] low = powers(tiles, EDGES[0], EDGES[1]);
    double[] middle = powers(tiles, EDGES[1], EDGES[2]);
    double lowLevel = level(low);
    double middleLevel = level(middle);
    boolean loud =
        LoudSignal.loudness(0, low.length, i -> low[i] / lowLevel) > 1
            || LoudSignal.loudness(0, middle.length, i -> middle[i] / middleLevel) > 1;
    double highLevel = level(powers(tiles, EDGES[2], EDGES[3]));
    boolean narrow =
        Math.max(lowLevel, Math.max(middleLevel, highLevel)) < EMPTY
            && IntStream.range(EDGES[0], EDGES[2])
                .anyMatch(bin -> level(powers(tiles, bin, bin + PART)) > WHITE);
    return Optional.of(new NoiseLevel(lowLevel, middleLevel, highLevel, loud, narrow));
  }

  /** The mean level of the two lower bands, where inspirals have their SNR. */
  double inBand() {
    return (low + middle) / 2;
  }

  double highest() {
    return narrow ? 1 : Math.max(low, Math.max(middle, high));
  }

  /** A band's powers, which in noise are exponential with mean 1. Hann's mean square is 3/8. */
  private static double[] powers(List<double[]> tiles, int from, int to) {
    int bins = to - from;
    double[] powers = new double[tiles.size() * bins];
    Arrays.setAll(
        powers, i -> Fourier.power(tiles.get(i / bins), from + i % bins) / (3.0 / 8 * TILE));
    return powers;
  }

  /** The mean of exponential powers, estimated from their quantile q: x_q / -ln(1 - q). */
  private static double level(double[] powers) {
    return StatUtils.percentile(powers, 100 * QUANTILE) / -Math.log(1 - QUANTILE);
  }
}
