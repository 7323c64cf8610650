package org.periastron.search.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pieces of several templates, one in each lane of a vector.
 *
 * <p>For each piece the group keeps the run of bins that any of its templates needs. A bin is the
 * real parts of all lanes, then the imaginary parts, conjugated and ready to multiply. A lane is
 * zero outside its own run, so a template's result does not depend on its neighbours.
 */
final class TemplateGroup {
  final int[] firstBin;
  final int[] binCount;
  final float[] coefficients;

  /** No piece has a bin at or above this. */
  final int stopBin;

  private final int lanes;

  TemplateGroup(List<Piece[]> templates, int lanes) {
    int pieces = templates.stream().mapToInt(template -> template.length).max().orElse(0);
    firstBin = new int[pieces];
    binCount = new int[pieces];
    for (int p = 0; p < pieces; p++) {
      int from = Tiling.BINS;
      int to = 0;
      for (Piece[] template : templates) {
        if (p < template.length && template[p].bins() > 0) {
          from = Math.min(from, template[p].firstBin());
          to = Math.max(to, template[p].firstBin() + template[p].bins());
        }
      }
      firstBin[p] = Math.min(from, to);
      binCount[p] = to - firstBin[p];
    }
    this.lanes = lanes;
    stopBin = IntStream.range(0, pieces).map(p -> firstBin[p] + binCount[p]).max().orElse(0);
    coefficients = new float[2 * lanes * Arrays.stream(binCount).sum()];
    for (int lane = 0; lane < templates.size(); lane++) {
      fill(templates.get(lane), lane);
    }
  }

  /** Adds one lane's pieces times their blocks to a spectrum, which is laid out as a block is. */
  void addProducts(int lane, float[][] blocks, float[] spectrum) {
    int at = lane;
    for (int p = 0; p < firstBin.length; p++) {
      float[] block = blocks[p];
      int stop = 2 * (firstBin[p] + binCount[p]);
      for (int i = 2 * firstBin[p]; i < stop; i += 2, at += 2 * lanes) {
        float re = coefficients[at];
        float im = coefficients[at + lanes];
        spectrum[i] += re * block[i] - im * block[i + 1];
        spectrum[i + 1] += re * block[i + 1] + im * block[i];
      }
    }
  }

  long bytes() {
    return (long) Float.BYTES * coefficients.length + 2L * Integer.BYTES * firstBin.length;
  }

  private void fill(Piece[] template, int lane) {
    int binsBefore = 0;
    for (int p = 0; p < template.length; p++) {
      Piece piece = template[p];
      for (int i = 0; i < piece.bins(); i++) {
        int at = 2 * lanes * (binsBefore + piece.firstBin() - firstBin[p] + i) + lane;
        coefficients[at] = piece.values()[2 * i];
        coefficients[at + lanes] = -piece.values()[2 * i + 1];
      }
      binsBefore += binCount[p];
    }
  }
}
