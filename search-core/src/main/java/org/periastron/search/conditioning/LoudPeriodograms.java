package org.periastron.search.conditioning;

import static org.periastron.search.conditioning.WelchPsdEstimator.SPACING;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The harmonics of a long, loud signal can fill a frequency for half of the time. They would then
 * move the median, and be whitened away. This finds the periodograms that hold a {@link
 * LoudSignal}, or harmonics too crowded to be tracks.
 */
final class LoudPeriodograms {
  private static final int FIRST_BIN = (int) (LoudSignal.LOW_HERTZ / SPACING);
  private static final int STOP_BIN = (int) (LoudSignal.HIGH_HERTZ / SPACING);

  /** A periodogram has crowded harmonics if below 60 Hz it has twice the quietest ones' power. */
  private static final int STOP_LOW_BIN = (int) (60 / SPACING);

  private static final double LOUD_LOW_BAND = 2;
  private static final double QUIETEST_PERCENT = 15;

  /** The percentage of periodograms that is kept in any case. */
  private static final double KEPT_PERCENT = 30;

  /** The median of fewer periodograms is so uncertain that noise would look loud. */
  private static final int FEWEST_ROWS = 12;

  private LoudPeriodograms() {}

  /** The periodograms, one in each row, that hold no loud signal. */
  static double[][] quietRows(double[][] rows, double[] median) {
    if (rows.length < FEWEST_ROWS) {
      return rows;
    }
    // Where a filter has emptied the band, only leakage is left, and that varies wildly.
    double floor = 1e-3 * StatUtils.percentile(median, FIRST_BIN, STOP_BIN - FIRST_BIN, 80);
    double[] tracks = new double[rows.length];
    double[] low = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      double[] own = rows[row];
      IntToDoubleFunction ratio = bin -> own[bin] / Math.max(floor, median[bin]);
      tracks[row] = LoudSignal.loudness(FIRST_BIN, STOP_BIN, ratio);
      low[row] = IntStream.range(FIRST_BIN, STOP_LOW_BIN).mapToDouble(ratio).sum();
    }
    double quietLow =
        Math.max(StatUtils.percentile(low, QUIETEST_PERCENT), 0.1 * (STOP_LOW_BIN - FIRST_BIN));
    double[] loudness = new double[rows.length];
    Arrays.setAll(loudness, row -> Math.max(tracks[row], low[row] / quietLow / LOUD_LOW_BAND));
    double limit = Math.max(1, StatUtils.percentile(loudness, KEPT_PERCENT));
    return IntStream.range(0, rows.length)
        .filter(row -> loudness[row] <= limit)
        .mapToObj(row -> rows[row])
        .toArray(double[][]::new);
  }
}
