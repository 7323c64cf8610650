package org.periastron.search.filter;

import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Grain;

/**
 * The SNRs from which one template's peaks are kept, and followed from one stage to the next.
 *
 * <p>If a peak has the SNR ρ, then a part of the template with a share s of the power has the SNR
 * √s ρ ± √(1 - s). A stage passes a peak whose part has at least √s ρ - k √(1 - s), with ρ the
 * threshold and k a margin in standard deviations.
 *
 * @param trigger a trigger's least SNR
 * @param quiet the least SNR of a quiet peak; equal to {@code trigger} if no quiet peaks are wanted
 * @param dominant the SNR that a trigger at the threshold is expected to have in the dominant
 *     harmonic
 * @param floor the dominant harmonic's SNR under which following a trigger costs too much
 * @param uncancelled √(1 - c), with c the largest share of σ² that the overlaps can cancel
 * @param grain has the margins k of the first look, and above {@link #RARE}
 */
record Thresholds(
    double trigger, double quiet, double dominant, double floor, double uncancelled, Grain grain) {
  /** The lowest SNR of a quiet peak. Below it, a second detector adds almost no volume. */
  private static final double QUIETEST = 3;

  /** A typical SNR x of a quiet peak, for the prefactor of Rice's rate √(2π) σ_f x exp(-x²/2). */
  private static final double TYPICAL = 3.5;

  /** Noise passes this SNR about every 2 s. A lower floor would cost more than the filter. */
  private static final double FLOOR = 3.8;

  /** The side harmonics of a heavy merger hold up to half of its power. */
  private static final double FLOOR_WITH_A_MERGER = 3.2;

  /** The margin k of the stages after the first look. */
  private static final double LATER_MARGIN = 1.5;

  /** Noise so seldom passes this SNR that a wide margin costs little above it. */
  private static final double RARE = 4.2;

  /** Sets the quiet threshold x so that Gaussian noise gives R exp(-x²/2) = {@code quietHertz}. */
  static Thresholds of(
      CompressedTemplate template, double threshold, double quietHertz, Grain grain) {
    double trialsHertz =
        TYPICAL
            * Math.sqrt(2 * Math.PI)
            * template.dominant().profile().bandwidth()
            * Math.pow(template.harmonics().size(), 2);
    double quiet = Math.sqrt(Math.max(QUIETEST * QUIETEST, 2 * Math.log(trialsHertz / quietHertz)));
    return new Thresholds(
        threshold,
        quiet < threshold ? quiet : threshold,
        threshold / Math.sqrt(template.power()),
        template.merges() ? FLOOR_WITH_A_MERGER : FLOOR,
        Math.sqrt(Math.max(0, 1 - template.cancelled())),
        grain);
  }

  /**
   * The first look's threshold for triggers, in a band with a share s of the dominant harmonic's
   * power: √s × dominant - k √(1 - s). A threshold above {@link #RARE} is lowered towards it, and a
   * threshold below √s × floor is raised towards that.
   */
  double firstForATrigger(double share) {
    double root = Math.sqrt(share);
    double deviation = Math.sqrt(1 - share);
    double wanted = root * dominant - grain.firstMargin * deviation;
    if (wanted > RARE) {
      return Math.max(RARE, root * dominant - grain.safeMargin * deviation);
    }
    return wanted >= root * floor
        ? wanted
        : Math.max(wanted, Math.min(root * floor, root * trigger - grain.firstMargin * deviation));
  }

  /** The first look's threshold for any peak. Quiet peaks have a budget, so they get no margin. */
  double first(double share) {
    return quiet < trigger
        ? Math.min(firstForATrigger(share), Math.sqrt(share) * quiet)
        : firstForATrigger(share);
  }

  /**
   * An upper estimate of a peak's full SNR, from the SNR ρ of a part with a share s of the power:
   * (ρ / uncancelled + k √(1 - s)) / √s.
   */
  double likelyAtMost(double snr, double share) {
    double margin = snr > RARE ? grain.safeMargin : LATER_MARGIN;
    return (snr / uncancelled + margin * Math.sqrt(Math.max(0, 1 - share))) / Math.sqrt(share);
  }
}
