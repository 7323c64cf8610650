package org.periastron.search.kernel;

import java.util.List;
import org.periastron.search.template.Bands;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.Ratio;

/**
 * The 256 Hz at the bottom of the band, which hold nine tenths of an inspiral's power. Every sample
 * is searched there first. The low band is a whole number of {@link Bands}.
 *
 * @param rate at which the band's correlation is sampled, in hertz
 */
public record LowBand(int firstBin, int stopBand, int rate) {
  /** The most bins that the low band has. */
  public static final int BINS = 512;

  public static LowBand from(double lowHertz) {
    int firstBin = (int) (lowHertz / Partitioning.BIN_HERTZ) - 2;
    return new LowBand(firstBin, Bands.of((firstBin + BINS) * Partitioning.BIN_HERTZ), BINS);
  }

  /** The same band at half the rate, which is enough for templates cut within its lowest 100 Hz. */
  public LowBand atHalfRate() {
    return new LowBand(firstBin, stopBand, BINS / 2);
  }

  /** A narrower band at half the rate, which leaves {@link Midpoints} room to interpolate. */
  public LowBand asGate() {
    return new LowBand(
        firstBin, Bands.of(firstBin * Partitioning.BIN_HERTZ + Midpoints.WIDEST_HERTZ), BINS / 2);
  }

  public int stopBin() {
    return Bands.firstBin(stopBand);
  }

  /**
   * Packs the dominant harmonics' ratios by row and then by lane. Row r holds the ratio at the
   * centre of the low band's r-th band. A ratio that is constant within a band is enough for a
   * first look.
   */
  public int[] pack(List<Ratio> ratios, int lanes) {
    int[] packed = new int[(row(BINS - 1) + 1) * lanes];
    for (int lane = 0; lane < ratios.size(); lane++) {
      for (int row = 0; firstBand() + row < stopBand; row++) {
        packed[row * lanes + lane] = ratios.get(lane).packedAtCentre(firstBand() + row);
      }
    }
    return packed;
  }

  /** The row that holds the low band's k-th bin. The bins above the band take its last row. */
  int row(int k) {
    return Math.min(stopBand - 1, Bands.of((firstBin + k) * Partitioning.BIN_HERTZ)) - firstBand();
  }

  private int firstBand() {
    return Bands.of(firstBin * Partitioning.BIN_HERTZ);
  }
}
