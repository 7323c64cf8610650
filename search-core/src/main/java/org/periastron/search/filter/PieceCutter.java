package org.periastron.search.filter;

import java.util.Arrays;
import org.periastron.search.signal.Fourier;
import org.periastron.search.signal.Windows;

/**
 * Cuts a harmonic into the pieces of the {@link Tiling}, without ever making all of it at once.
 *
 * <p>A run of neighbouring pieces holds only a narrow band. That band alone is taken from the
 * analytic spectrum, shifted to zero frequency and transformed to a time series at a low rate,
 * where the pieces are windowed and transformed back. Runs are short near the end, where the band
 * is wide, and long before it.
 */
final class PieceCutter {
  /** The share of the whitened template's power that may be dropped. */
  private static final double DROPPED = 1e-4;

  private static final int LONGEST_RUN = 48;

  /** A run's band is flat for this many Fresnel widths beyond the track, and fades over as many. */
  private static final double MARGIN = 2;

  /** Room either side of the band, in hertz, for the spread that a window adds. */
  private static final int SKIRT = 10;

  /** Seconds left empty so that the circular time series does not ring into itself. */
  private static final double GUARD = 0.5;

  private final TemplateTrack track;
  private final double scale;
  private final Piece[] pieces;

  private PieceCutter(TemplateTrack track, double scale) {
    this.track = track;
    this.scale = scale;
    pieces = new Piece[(int) Math.ceil((track.duration() + Tiling.LEAD) / Tiling.HOP)];
  }

  /** The pieces, last first, of the track times {@code scale} over the reference noise. */
  static Piece[] cut(TemplateTrack track, double scale) {
    PieceCutter cutter = new PieceCutter(track, scale);
    int count = cutter.pieces.length;
    for (int first = 0, length = 2;
        first < count;
        first += length, length = Math.min(2 * length, LONGEST_RUN)) {
      cutter.cutRun(first, Math.min(count, first + length));
    }
    float floor = floor(cutter.pieces);
    return Arrays.stream(cutter.pieces).map(piece -> piece.trimmed(floor)).toArray(Piece[]::new);
  }

  private void cutRun(int first, int stop) {
    double earliest = Tiling.pieceStart(stop - 1);
    double latest = Tiling.pieceStart(first) + 1;
    double bottom = track.frequencyAt(earliest);
    double top = track.frequencyAt(latest);
    double rise = MARGIN * track.fresnelWidth(bottom);
    double fall = Math.max(2, MARGIN * track.fresnelWidth(top));
    double low = Math.max(track.lowestFrequency(), bottom - 2 * rise);
    double high = Math.min(track.highestFrequency(), top + 2 * fall);

    double begins = track.time(low) - (low == track.lowestFrequency() ? Tiling.LEAD : 0);
    int seconds =
        Fourier.powerOfTwoAtLeast(
            GUARD + Math.max(Math.max(latest, track.time(high)) - earliest, latest - begins));
    // A multiple of 4 Hz turns a whole number of times by the start of any piece.
    int shift = Math.max(0, (int) (low - SKIRT) / 4 * 4);
    int rate = Fourier.powerOfTwoAtLeast(high + SKIRT - shift);

    double[] series = new double[2 * seconds * rate];
    for (int k = (int) Math.ceil((low - shift) * seconds); k < (high - shift) * seconds; k++) {
      double f = shift + (double) k / seconds;
      double fade = Windows.ramp(2 + (f - bottom) / rise) * Windows.ramp(2 + (top - f) / fall);
      track.put(f, scale * fade / Tiling.REFERENCE_NOISE.amplitude(f) / seconds, series, 2 * k);
    }
    Fourier.plan(seconds * rate).complexInverse(series, false);
    double[] hann = Windows.hann(rate);
    for (int p = first; p < stop; p++) {
      pieces[p] = window(series, hann, p, shift);
    }
  }

  private static Piece window(double[] series, double[] hann, int piece, int shift) {
    int rate = hann.length;
    int start = (int) (Tiling.pieceStart(piece) * rate);
    double[] padded = new double[4 * rate];
    for (int n = 0; n < rate; n++) {
      // The last piece has no successor to hand over to, so its window stays up.
      double weight = (piece == 0 && n > rate / 2 ? 1 : hann[n]) / rate;
      int index = (2 * (start + n)) & (series.length - 1);
      padded[2 * n] = weight * series[index];
      padded[2 * n + 1] = weight * series[index + 1];
    }
    Fourier.plan(2 * rate).complexForward(padded);
    int firstBin = (int) (shift / Tiling.BIN_HERTZ);
    float[] values = new float[2 * Math.min(2 * rate, Tiling.BINS - firstBin)];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) padded[i];
    }
    return new Piece(firstBin, values);
  }

  /** The highest power for which all weaker bins together hold no more than may be dropped. */
  private static float floor(Piece[] pieces) {
    // The top bits of a positive float are a logarithmic scale, here in quarter octaves.
    int shift = 21;
    double[] histogram = new double[1 << (31 - shift)];
    for (Piece piece : pieces) {
      for (int i = 0; i < piece.bins(); i++) {
        float power = piece.power(i);
        histogram[Float.floatToRawIntBits(power) >>> shift] += power;
      }
    }
    double allowance = DROPPED * Arrays.stream(histogram).sum();
    int level = 0;
    while (histogram[level] <= allowance) {
      allowance -= histogram[level++];
    }
    return Float.intBitsToFloat(level << shift);
  }
}
