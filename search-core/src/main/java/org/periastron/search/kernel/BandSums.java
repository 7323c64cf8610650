package org.periastron.search.kernel;

import java.util.Arrays;
import org.periastron.search.template.Bands;
import org.periastron.search.template.Ratio;
import org.periastron.search.template.Tiles;

/** A harmonic's correlation at one instant, in each of the {@link Bands} that it reaches. */
public final class BandSums {
  /** For each band's centre f: cos(2πfΔt) for each offset Δt of a scan, and then sin(2πfΔt). */
  static final float[] SCAN_TURNS = scanTurns();

  public final float[] real = new float[Tiles.COUNT * Tiles.BANDS];
  public final float[] imaginary = new float[real.length];

  public double totalReal;
  public double totalImaginary;

  int firstBand;
  int stopBand;

  public double magnitude() {
    return Math.sqrt(totalReal * totalReal + totalImaginary * totalImaginary);
  }

  /** Adds another correlation, multiplied by cos + i sin. */
  public void add(BandSums other, float cos, float sin) {
    for (int band = other.firstBand; band < other.stopBand; band++) {
      real[band] += other.real[band] * cos - other.imaginary[band] * sin;
      imaginary[band] += other.real[band] * sin + other.imaginary[band] * cos;
    }
    firstBand = Math.min(firstBand, other.firstBand);
    stopBand = Math.max(stopBand, other.stopBand);
    totalReal += other.totalReal * cos - other.totalImaginary * sin;
    totalImaginary += other.totalReal * sin + other.totalImaginary * cos;
  }

  /** Resets the totals, and zeroes any old bands that the ratio's bands will not overwrite. */
  void clearFor(Ratio ratio) {
    int first = ratio.firstTile * Tiles.BANDS;
    int stop = ratio.stopTile * Tiles.BANDS;
    if (firstBand < first || stopBand > stop) {
      Arrays.fill(real, 0);
      Arrays.fill(imaginary, 0);
    }
    firstBand = first;
    stopBand = stop;
    totalReal = 0;
    totalImaginary = 0;
  }

  private static float[] scanTurns() {
    float[] turns = new float[Tiles.COUNT * Tiles.BANDS * 2 * BandKernel.SCANNED];
    for (int band = 0; band < Bands.COUNT; band++) {
      for (int i = 0; i < BandKernel.SCANNED; i++) {
        double steps = i - (BandKernel.SCANNED - 1) / 2.0;
        double angle = 2 * Math.PI * Bands.centre(band) * steps * BandKernel.SCAN_STEP;
        turns[2 * band * BandKernel.SCANNED + i] = (float) Math.cos(angle);
        turns[(2 * band + 1) * BandKernel.SCANNED + i] = (float) Math.sin(angle);
      }
    }
    return turns;
  }
}
