package org.periastron.search.filter;

import java.util.Arrays;
import java.util.List;

/**
 * The pieces of several templates, one in each lane of a vector.
 *
 * <p>For each bin in turn, the group keeps the run of pieces that any of its templates has there,
 * conjugated and ready to multiply. A lane is zero outside its own run, so a template's result does
 * not depend on its neighbours.
 *
 * <p>A coefficient is one int: the top halves of the floats of its real and its imaginary part.
 * That adds an error of 3e-6 of the power, far less than is dropped, and halves what comes from
 * memory.
 */
final class TemplateGroup {
  static final int HALF = 16;
  static final int TOP_HALF = -1 << HALF;

  final short[] firstPiece;
  final short[] pieceCount;
  final int[] coefficients;

  /** Of the longest template. */
  final int pieces;

  private final int lanes;

  TemplateGroup(List<Piece[]> templates, int lanes) {
    this.lanes = lanes;
    pieces = templates.stream().mapToInt(template -> template.length).max().orElse(0);
    int stopBin =
        templates.stream()
            .flatMap(Arrays::stream)
            .mapToInt(piece -> piece.firstBin() + piece.bins())
            .max()
            .orElse(0);
    firstPiece = new short[stopBin];
    pieceCount = new short[stopBin];
    for (int p = 0; p < pieces; p++) {
      for (Piece[] template : templates) {
        include(p < template.length ? template[p] : Piece.EMPTY, p);
      }
    }
    int[] before = new int[stopBin + 1];
    for (int bin = 0; bin < stopBin; bin++) {
      before[bin + 1] = before[bin] + pieceCount[bin];
    }
    coefficients = new int[lanes * before[stopBin]];
    for (int lane = 0; lane < templates.size(); lane++) {
      fill(templates.get(lane), lane, before);
    }
  }

  /** No piece has a bin at or above this. */
  int stopBin() {
    return firstPiece.length;
  }

  /**
   * Writes the sum of one lane's pieces times their blocks, up to {@link #stopBin}, real then
   * imaginary part.
   */
  void sumProducts(int lane, BlockColumns data, float[] spectrum) {
    float[] values = data.values;
    int at = lane;
    for (int bin = 0; bin < firstPiece.length; bin++) {
      float sumRe = 0;
      float sumIm = 0;
      int from = data.start[bin] + 2 * firstPiece[bin];
      for (int i = from, stop = from + 2 * pieceCount[bin]; i != stop; i += 2, at += lanes) {
        float re = Float.intBitsToFloat(coefficients[at] & TOP_HALF);
        float im = Float.intBitsToFloat(coefficients[at] << HALF);
        sumRe += re * values[i] - im * values[i + 1];
        sumIm += re * values[i + 1] + im * values[i];
      }
      spectrum[2 * bin] = sumRe;
      spectrum[2 * bin + 1] = sumIm;
    }
  }

  long bytes() {
    return (long) Integer.BYTES * coefficients.length + 2L * Short.BYTES * firstPiece.length;
  }

  /** Pieces must come in order. */
  private void include(Piece piece, int p) {
    for (int bin = piece.firstBin(); bin < piece.firstBin() + piece.bins(); bin++) {
      firstPiece[bin] = pieceCount[bin] == 0 ? (short) p : firstPiece[bin];
      pieceCount[bin] = (short) (p + 1 - firstPiece[bin]);
    }
  }

  private void fill(Piece[] template, int lane, int[] before) {
    for (int p = 0; p < template.length; p++) {
      float[] values = template[p].values();
      for (int i = 0, bin = template[p].firstBin(); i < values.length; i += 2, bin++) {
        coefficients[lanes * (before[bin] + p - firstPiece[bin]) + lane] =
            rounded(values[i]) | rounded(-values[i + 1]) >>> HALF;
      }
    }
  }

  private static int rounded(float value) {
    return (Float.floatToRawIntBits(value) + (1 << (HALF - 1))) & TOP_HALF;
  }
}
