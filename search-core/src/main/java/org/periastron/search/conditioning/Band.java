package org.periastron.search.conditioning;

import static org.periastron.search.conditioning.WelchPsdEstimator.SPACING;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.waveform.signal.Windows;

/**
 * The part of a PSD that is the detector's own. Where the strain was filtered before it reached the
 * search, the noise looks low, and a template would put its weight where the signal is gone. The
 * rules that find such edges are ours.
 *
 * @param lowHertz where the band starts, if the strain was high-passed above our own corner;
 *     otherwise 0
 * @param highHertz where the band ends, if the strain was low-passed; otherwise infinite
 * @param floor power below this was filtered out. Whitening it would only magnify rounding errors.
 */
record Band(double lowHertz, double highHertz, double floor) {
  /** The floor, as a share of the power where the detector is best. */
  private static final double EMPTY = 1e-2;

  /** Keeps the normal equations solvable in double precision when a line is enormous. */
  private static final double DYNAMIC_RANGE = 1e13;

  /** An edge is followed in steps of STEP in frequency, while the PSD changes by STEEP a step. */
  private static final double STEP = 1.04;

  private static final double STEEP = 1.15;

  private static final double HIGHEST_HIGH_PASS = 150;
  private static final double HIGHEST_TROUGH = 45;

  /** A trough is under this share of the PSD in the bucket. */
  private static final double TROUGH = 0.4;

  private static final double TOP_HERTZ = 940;
  private static final double EDGE_HERTZ = 3;

  /** Finds the band in a PSD. Our own high-pass has no effect above {@code fromHertz}. */
  static Band of(double[] psd, double fromHertz) {
    double best = best(psd);
    double floor = Math.max(EMPTY * best, Arrays.stream(psd).max().orElseThrow() / DYNAMIC_RANGE);
    return new Band(
        Math.max(lowEdge(psd, fromHertz, best), troughEdge(psd, fromHertz)),
        highEdge(psd, EMPTY * best),
        floor);
  }

  /** A weight that is 0 outside the band, and rises smoothly to 1 inside it. */
  double weight(double hertz) {
    return Windows.ramp((hertz - lowHertz) / EDGE_HERTZ)
        * Windows.ramp((highHertz - hertz) / EDGE_HERTZ);
  }

  /**
   * The PSD where the detector is best: its upper quartile from 50 to 300 Hz. That range moves up
   * while the noise is still falling at a slope that a real detector can have, as GEO600's does.
   */
  private static double best(double[] psd) {
    double low = 50;
    while (low < 400 && isFalling(psd, low)) {
      low *= Math.sqrt(2);
    }
    return quantile(psd, low, Math.min(6 * low, TOP_HERTZ), 0.75);
  }

  private static boolean isFalling(double[] psd, double hertz) {
    double middle = Math.sqrt(2) * hertz;
    double fall = quantile(psd, hertz, middle, 0.5) / quantile(psd, middle, 2 * hertz, 0.5);
    return fall > 3 && fall < 200;
  }

  /**
   * The top of a high-pass filter's edge, or 0. The sign of such a filter is a PSD that stays under
   * {@code best} up to some frequency, and then rises tenfold within an octave. No detector's own
   * noise does that.
   */
  private static double lowEdge(double[] psd, double fromHertz, double best) {
    double[] hertz =
        DoubleStream.iterate(fromHertz, f -> f < 2 * HIGHEST_HIGH_PASS, f -> f * STEP).toArray();
    double[] levels = Arrays.stream(hertz).map(f -> level(psd, f)).toArray();
    int octave = (int) (Math.log(2) / Math.log(STEP));
    for (int i = levels.length - octave - 1; i >= 0; i--) {
      if (StatUtils.max(levels, 0, i + 1) < best
          && 10 * levels[i] < StatUtils.max(levels, i, octave)) {
        int top = i + 1;
        while (top < i + octave && levels[top + 1] > STEEP * levels[top]) {
          top++;
        }
        return hertz[top];
      }
    }
    return 0;
  }

  /**
   * The top of a trough, or 0. No detector is quieter under 45 Hz than in its bucket above 50 Hz,
   * so there a band of lines has been filtered out. What is left of those lines may hide the
   * trough's edge from {@link #lowEdge}.
   */
  private static double troughEdge(double[] psd, double fromHertz) {
    double bucket = quantile(psd, 50, 300, 0.25);
    double edge =
        DoubleStream.iterate(fromHertz, f -> f < HIGHEST_TROUGH, f -> f * STEP)
            .filter(f -> level(psd, f) < TROUGH * bucket)
            .max()
            .orElse(0);
    while (edge > 0 && edge < HIGHEST_TROUGH && level(psd, edge) < bucket) {
      edge *= STEP;
    }
    return edge;
  }

  private static double highEdge(double[] psd, double empty) {
    if (level(psd, TOP_HERTZ) > empty) {
      return Double.POSITIVE_INFINITY;
    }
    double edge = TOP_HERTZ;
    while (edge > HIGHEST_HIGH_PASS
        && (level(psd, edge) <= empty || level(psd, edge / STEP) > STEEP * level(psd, edge))) {
      edge /= STEP;
    }
    return edge * STEP;
  }

  /** The median PSD around a frequency, which ignores lines. */
  private static double level(double[] psd, double hertz) {
    double reach = Math.max(2, (STEP - 1) * hertz);
    return quantile(psd, hertz - reach, hertz + reach, 0.5);
  }

  private static double quantile(double[] psd, double lowHertz, double highHertz, double share) {
    double[] band =
        Arrays.copyOfRange(psd, (int) (lowHertz / SPACING), (int) (highHertz / SPACING));
    Arrays.sort(band);
    return band[(int) (share * band.length)];
  }
}
