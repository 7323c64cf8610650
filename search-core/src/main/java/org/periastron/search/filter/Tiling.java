package org.periastron.search.filter;

import org.periastron.waveform.noise.NoiseCurve;

/**
 * How the filter tiles time and frequency.
 *
 * <p>A template is cut into pieces 1 s long and 0.5 s apart, counted back from its end. Data is cut
 * into blocks 2 s long and 0.5 s apart, counted back from the newest. Piece p meets block p, and
 * the sum of their products is the spectrum of 2 s of circular correlation, of which the first
 * second is the true one. Times within a template are measured from its end, so they are negative.
 */
final class Tiling {
  /** The bins of a block's spectrum, and the samples of its correlation. */
  static final int BINS = 2048;

  static final double BIN_HERTZ = 0.5;

  /** The rate of the complex SNR, and so the samples in one stride. */
  static final int SNR_RATE = 1024;

  /** Between pieces, in seconds. */
  static final double HOP = 0.5;

  /** Where piece 0 starts. It runs a quarter second past the end, to hold the ringing. */
  static final double LAST_PIECE_START = -0.75;

  /** How far before its start a template rings, in seconds. */
  static final double LEAD = 1.5;

  /** Where templates are cut off, a little below what resampling leaves untouched. */
  static final double TOP_HERTZ = 960;

  /** What templates are whitened with, once and for all; the data carries the difference. */
  static final NoiseCurve REFERENCE_NOISE = NoiseCurve.advancedLigo();

  private Tiling() {}

  static double pieceStart(int piece) {
    return LAST_PIECE_START - HOP * piece;
  }
}
