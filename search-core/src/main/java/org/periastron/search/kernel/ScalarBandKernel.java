package org.periastron.search.kernel;

import org.periastron.search.template.Bands;
import org.periastron.search.template.Grid;
import org.periastron.search.template.Ratio;
import org.periastron.search.template.Tiles;

/** The fallback, in plain loops. */
final class ScalarBandKernel implements BandKernel {
  private final float[] values = new float[2 * Grid.WIDE.bins()];

  @Override
  public void sum(Ratio ratio, float[] tiled, double seconds, BandSums into) {
    Grid grid = ratio.grid;
    ratio.expand(values, grid.tiles.binAt(ratio.stopTile));
    into.clearFor(ratio);
    double turn = 2 * Math.PI * seconds * grid.binHertz();
    double stepCos = Math.cos(turn);
    double stepSin = Math.sin(turn);
    int bin = grid.tiles.binAt(ratio.firstTile);
    double cos = Math.cos(turn * bin);
    double sin = Math.sin(turn * bin);
    for (int band = into.firstBand; band < Math.min(Bands.COUNT, into.stopBand); band++) {
      double sumRe = 0;
      double sumIm = 0;
      for (; bin < grid.scale * Bands.firstBin(band + 1); bin++) {
        int at = grid.tiles.place[bin];
        float re = tiled[at] * values[2 * bin] - tiled[at + Tiles.BANDS] * values[2 * bin + 1];
        float im = tiled[at] * values[2 * bin + 1] + tiled[at + Tiles.BANDS] * values[2 * bin];
        sumRe += re * cos - im * sin;
        sumIm += re * sin + im * cos;
        double next = cos * stepCos - sin * stepSin;
        sin = cos * stepSin + sin * stepCos;
        cos = next;
      }
      into.real[band] = (float) sumRe;
      into.imaginary[band] = (float) sumIm;
      into.totalReal += sumRe;
      into.totalImaginary += sumIm;
    }
  }

  @Override
  public void scan(BandSums sums, float[] powers) {
    for (int i = 0; i < SCANNED; i++) {
      float re = 0;
      float im = 0;
      for (int band = sums.firstBand; band < sums.stopBand; band++) {
        float cos = BandSums.SCAN_TURNS[2 * band * SCANNED + i];
        float sin = BandSums.SCAN_TURNS[(2 * band + 1) * SCANNED + i];
        re += sums.real[band] * cos - sums.imaginary[band] * sin;
        im += sums.real[band] * sin + sums.imaginary[band] * cos;
      }
      powers[i] = re * re + im * im;
    }
  }
}
