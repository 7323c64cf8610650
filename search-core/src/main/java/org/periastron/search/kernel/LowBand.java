package org.periastron.search.kernel;

import java.util.List;
import org.periastron.search.template.Bands;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.Ratio;

/**
 * The 256 Hz at the bottom of the band, which hold nine tenths of an inspiral's power. Every sample
 * is searched there first. It is a whole number of {@link Bands}.
 *
 * @param rate at which it is sampled, in hertz
 */
public record LowBand(int firstBin, int stopBand, int rate) {
  /** It has at most so many bins. */
  public static final int BINS = 512;

  public static LowBand from(double lowHertz) {
    int firstBin = (int) (lowHertz / Partitioning.BIN_HERTZ) - 2;
    return new LowBand(firstBin, Bands.of((firstBin + BINS) * Partitioning.BIN_HERTZ), BINS);
  }

  /** The same band at half the rate, which does for templates that are cut in its lowest 100 Hz. */
  public LowBand atHalfRate() {
    return new LowBand(firstBin, stopBand, BINS / 2);
  }

  public int stopBin() {
    return Bands.firstBin(stopBand);
  }

  /**
   * The dominant harmonics' ratios of some templates, by row and then by lane. A row is a band,
   * from the first, and has the ratio at its middle. That is near enough for a first look.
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

  /** The row of the k-th bin. */
  int row(int k) {
    return Bands.of((firstBin + k) * Partitioning.BIN_HERTZ) - firstBand();
  }

  private int firstBand() {
    return Bands.of(firstBin * Partitioning.BIN_HERTZ);
  }
}
