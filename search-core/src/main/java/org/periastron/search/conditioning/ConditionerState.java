package org.periastron.search.conditioning;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.strain.Span;

/**
 * All that a {@link Conditioner} needs to carry on with the same output.
 *
 * @param next the GPS second that it expects
 * @param resampler the raw samples that the next block still reaches
 * @param flagged the recent GPS seconds that iDQ flags
 * @param whitener null between stretches of data
 */
@SuppressWarnings("ArrayRecordComponent")
public record ConditionerState(
    ConditioningSettings settings,
    long next,
    int emptySeconds,
    Dropouts dropouts,
    double[] resampler,
    Biquads highPass,
    Levels levels,
    List<Long> flagged,
    @Nullable Whitening whitener) {
  /**
   * The noise's power as it has lately been, and at its best; 0 until there has been data.
   *
   * @param quiet how many seconds in a row have been too quiet to be true
   */
  public record Levels(double usual, double best, int quiet) {
    public static final Levels NONE = new Levels(0, 0, 0);
  }

  /** The last raw sample, and how often it has repeated. */
  public record Dropouts(double previous, long repeats) {}

  /** The high-pass filter's delay elements, and the offset that it takes off its input. */
  public record Biquads(double[] delays, double offset) {}

  /**
   * One stretch of whitening.
   *
   * @param held the warm-up, until it is released
   * @param psd what the present filter was designed from; empty before there is one
   * @param variance the recent powers of the drift correction
   */
  public record Whitening(
      long firstSecond,
      long nextSecond,
      List<double[]> held,
      double[] psd,
      int filterAge,
      Welch estimator,
      List<Double> variance,
      Gating gater) {}

  /** The periodograms of the running PSD, and the samples gathered for the next periodogram. */
  public record Welch(List<double[]> periodograms, double[] recent) {}

  /**
   * The gater's window, with the samples in it that are missing, inpainted or given up.
   *
   * @param holding whether the newest second waits for the following second
   */
  public record Gating(
      double[] strain,
      List<Span> invalid,
      List<Span> filled,
      List<Span> overloaded,
      long validRun,
      int examined,
      boolean holding) {}
}
