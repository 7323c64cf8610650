package org.periastron.search.statistic;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What has been learned of each detector's glitches, and the surprise s that a peak has in such
 * noise:
 *
 * <pre>s = -ln[exp(-ρ̂² / 2)  +  ν exp(pulse)  +  μ α exp(-α excess - logTrials)]</pre>
 *
 * <p>The names are those of {@link NoiseTerms}. The first term is Gaussian noise, and is not
 * learned. The second is for glitches that the pulses fit, of which there are ν a second. The third
 * is for all other glitches: μ a second in the peak's bin, falling off with the slope α. That is
 * PyCBC's exponential fit (Nitz et al. 2017), made only to the outliers that Gaussian noise does
 * not explain.
 *
 * <p>Time that iDQ flags has rates of its own, as in PyCBC Live (Essick et al. 2020).
 *
 * @param detectors in the order of the network; any flagged time follows from {@link #FLAGGED} on
 */
public record GlitchRates(List<Detector> detectors) {
  /** The prior is worth this many seconds of data. */
  private static final double PRIOR_SECONDS = 600;

  /** The prior's counts come in this much flagged time, so glitches are 100 times as common. */
  private static final double PRIOR_FLAGGED_SECONDS = 6;

  /** Added to a detector's index for its flagged time. No network has more detectors. */
  public static final int FLAGGED = 5;

  /**
   * The prior's counts in that time: pulses (one in three hours), and other glitches in each bin.
   */
  private static final double PRIOR_PULSES = 0.05;

  private static final double PRIOR_OTHERS = 0.02;
  private static final double PRIOR_SLOPE = 4;
  private static final double FLATTEST = 0.5;
  private static final double STEEPEST = 6;

  /** The least s, that of an SNR of 3: a glitch counts neither for nor against a signal. */
  public static final double LEAST = 4.5;

  /**
   * One detector's counts.
   *
   * @param pulses in how many of the seconds a peak looked like a pulse
   * @param bins the other outliers, by bin
   */
  public record Detector(double seconds, long pulses, Map<Integer, Bin> bins)
      implements Serializable {
    public static final Detector UNSEEN = new Detector(0, 0, Map.of());
  }

  /** How many seconds had an outlier, and the sum of their excesses. */
  public record Bin(long count, double excess) implements Serializable {
    private static final Bin EMPTY = new Bin(0, 0);
  }

  /**
   * s before anything is learned, and with no third term. A slice ranks coincidences with this
   * first surprise, so that the choice never depends on what is learned.
   */
  public static double firstSurprise(NoiseTerms peak) {
    return surprise(peak, PRIOR_PULSES / PRIOR_SECONDS, Double.NEGATIVE_INFINITY);
  }

  /** Σ (s - first surprise) over some peaks, which brings their statistic up to date. */
  public double correction(List<NoiseTerms> peaks) {
    double sum = 0;
    for (NoiseTerms peak : peaks) {
      sum += surprise(peak) - firstSurprise(peak);
    }
    return sum;
  }

  double surprise(NoiseTerms peak) {
    int index = peak.detector() + (peak.flagged() ? FLAGGED : 0);
    Detector seen = index < detectors.size() ? detectors.get(index) : Detector.UNSEEN;
    Bin bin = seen.bins.getOrDefault(peak.bin(), Bin.EMPTY);
    double seconds = seen.seconds + (peak.flagged() ? PRIOR_FLAGGED_SECONDS : PRIOR_SECONDS);
    double slope =
        Math.max(
            FLATTEST,
            Math.min(STEEPEST, (double) (bin.count + 1) / (bin.excess + 1 / PRIOR_SLOPE)));
    return surprise(
        peak,
        ((double) seen.pulses + PRIOR_PULSES) / seconds,
        Math.log(((double) bin.count + PRIOR_OTHERS) / seconds * slope)
            - slope * Math.max(0, peak.excess())
            - peak.logTrials());
  }

  private static double surprise(NoiseTerms peak, double pulseHertz, double other) {
    double pulse = Math.log(pulseHertz) + peak.pulse();
    double largest = Math.max(-peak.gaussian(), Math.max(pulse, other));
    double sum =
        Math.exp(-peak.gaussian() - largest)
            + Math.exp(pulse - largest)
            + Math.exp(other - largest);
    return Math.max(LEAST, -largest - Math.log(sum));
  }
}
