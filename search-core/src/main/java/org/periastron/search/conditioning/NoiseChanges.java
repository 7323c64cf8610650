package org.periastron.search.conditioning;

import static org.periastron.search.conditioning.WelchPsdEstimator.SPACING;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the changes that a running median would take half a minute to follow: a step in the level,
 * and a new line. A change is real if the three latest periodograms show it, and the last two agree
 * on its size. A glitch is in only two periodograms, and a signal's tracks move on. The method is
 * ours.
 */
final class NoiseChanges {
  private static final int WITNESSES = 3;

  /** A band of the PSD, and the least factor in power that is a step there. */
  private record Watched(int fromHertz, int toHertz, double step) {}

  /** Below these the noise is unsteady by nature, and a loud eccentric signal can fill the band. */
  private static final List<Watched> BANDS =
      List.of(new Watched(60, 180, 1.4), new Watched(180, 480, 1.3));

  /** A band's level is taken from this quantile, which a signal's tracks hardly move. */
  private static final double QUANTILE = 0.4;

  /** The last two periodograms agree if they are within this factor. */
  private static final double SAME_LEVEL = 1.4;

  private static final double SAME_LINE = 2;

  /**
   * Each witness of a rise has this share of it. The inspiral before a loud merger has far less.
   */
  private static final double LEAST_SHARE = 0.3;

  /** A line has this many times the PSD. A weaker line adds under 0.4 to a squared SNR. */
  private static final double LINE = 50;

  /** A line's skirts reach as far as this many times the PSD. */
  private static final double SKIRT = 3;

  /** A line has this many times the power that lies 1 Hz to either side. */
  private static final double NARROW = 30;

  private final double[][] rows;
  private final double[] psd;
  private final double floor;
  private final int last;

  /** {@code rows} are the periodograms, oldest first, and {@code psd} is the estimate in use. */
  NoiseChanges(double[][] rows, double[] psd, double floor) {
    this.rows = rows;
    this.psd = psd;
    this.floor = floor;
    last = rows.length - 1;
  }

  /** The factor by which the power in some band has stepped, if it has. */
  OptionalDouble step() {
    return BANDS.stream().mapToDouble(this::step).filter(factor -> factor != 1).findFirst();
  }

  /** The level of the last two periodograms where inspirals have their SNR, over the PSD's. */
  double latestLevel() {
    Watched bucket = new Watched(40, 300, 1);
    double level = (level(last, bucket) + level(last - 1, bucket)) / 2;
    return Double.isNaN(level) ? 1 : level;
  }

  /** The bins of the new lines, with their skirts. */
  BitSet newLines() {
    BitSet lines = new BitSet();
    for (int bin = (int) (LoudSignal.LOW_HERTZ / SPACING);
        rows.length > WITNESSES && bin < psd.length;
        bin++) {
      if (excess(bin, WITNESSES) > LINE
          && isNarrow(bin)
          && isWithin(rows[last][bin] / rows[last - 1][bin], SAME_LINE)) {
        int from = bin;
        while (from > 0 && excess(from - 1, 1) > SKIRT) {
          from--;
        }
        while (bin + 1 < psd.length && excess(bin + 1, 1) > SKIRT) {
          bin++;
        }
        lines.set(from, bin + 1);
      }
    }
    // While all the noise rises, some of its bins look like lines by chance.
    return lines.isEmpty() || latestLevel() < SKIRT ? lines : new BitSet();
  }

  /** Four bins from a line, a Hann window leaves 2e-5 of its power. A signal's track is wider. */
  private boolean isNarrow(int bin) {
    double[] latest = rows[last];
    return latest[bin]
        > NARROW * Math.max(latest[bin - 4], latest[Math.min(latest.length - 1, bin + 4)]);
  }

  private double step(Watched band) {
    // Nearly every periodogram stops here, which spares the levels of all the others.
    if (rows.length <= WITNESSES || isWithin(level(last, band), Math.sqrt(band.step))) {
      return 1;
    }
    double[] levels = IntStream.rangeClosed(0, last).mapToDouble(row -> level(row, band)).toArray();
    int earlier = rows.length - WITNESSES;
    double before = StatUtils.percentile(levels, 0, earlier, 50);
    boolean stepped =
        StatUtils.min(levels, earlier, WITNESSES)
                > Math.max(before * band.step, LEAST_SHARE * levels[last])
            || StatUtils.max(levels, earlier, WITNESSES) < before / band.step;
    return stepped && isWithin(levels[last] / levels[last - 1], SAME_LEVEL)
        ? levels[last] / before
        : 1;
  }

  /** A periodogram's power in a band over the PSD's; NaN if most of the band was filtered out. */
  private double level(int row, Watched band) {
    int from = (int) (band.fromHertz / SPACING);
    int to = (int) (band.toHertz / SPACING);
    double[] ratios =
        IntStream.range(from, to)
            .filter(bin -> psd[bin] > floor)
            .mapToDouble(bin -> rows[row][bin] / psd[bin])
            .toArray();
    return 2 * ratios.length < to - from
        ? Double.NaN
        : StatUtils.percentile(ratios, 100 * QUANTILE) / -Math.log(1 - QUANTILE);
  }

  /** The least power in a bin among the latest periodograms, over the PSD. */
  private double excess(int bin, int count) {
    double least = rows[last][bin];
    for (int row = last - count + 1; row < last; row++) {
      least = Math.min(least, rows[row][bin]);
    }
    return least / Math.max(floor, psd[bin]);
  }

  /** True of NaN too. */
  private static boolean isWithin(double ratio, double factor) {
    return !(Math.abs(Math.log(ratio)) > Math.log(factor));
  }
}
