package org.periastron.search.filter;

import org.periastron.search.template.CompressedTemplate;

/**
 * The SNRs from which one template's peaks are kept, and followed from one stage to the next.
 *
 * <p>Of a peak with the SNR ρ, the part with a share s of the power shows √s ρ, with a standard
 * deviation of √(1 - s). A stage lets through what is some deviations under that.
 *
 * @param trigger a trigger's least SNR
 * @param quiet the least SNR of a quiet peak; that of a trigger if there are to be none
 * @param dominant what a trigger at the threshold has in the dominant harmonic
 * @param floor the dominant harmonic's SNR under which following a trigger costs too much
 * @param uncancelled the root of the least share of the variance that the overlaps leave
 */
record Thresholds(double trigger, double quiet, double dominant, double floor, double uncancelled) {
  /** Under this a second detector adds almost no volume. */
  private static final double QUIETEST = 3;

  /** Near enough the SNR of a quiet peak to stand for it in the prefactor of its rate. */
  private static final double TYPICAL = 3.5;

  /** Noise passes this about every other second; a lower one would cost more than the filter. */
  private static final double FLOOR = 3.8;

  /** The side harmonics of a heavy merger hold up to half of its power. */
  private static final double FLOOR_WITH_A_MERGER = 3.2;

  /** The deviations that are allowed for in the low band, and in the later stages. */
  private static final double FIRST_MARGIN = 0.9;

  private static final double LATER_MARGIN = 1.5;

  /** Noise so seldom passes this SNR that above it there is no need to lose anything. */
  private static final double RARE = 4.2;

  private static final double SAFE_MARGIN = 4;

  /** For a template that may have so many quiet peaks a second in Gaussian noise. */
  static Thresholds of(CompressedTemplate template, double threshold, double quietHertz) {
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
        Math.sqrt(Math.max(0, 1 - template.cancelled())));
  }

  /** The least SNR of a trigger in a part with some share of the dominant harmonic's power. */
  double firstForATrigger(double share) {
    double root = Math.sqrt(share);
    double deviation = Math.sqrt(1 - share);
    double wanted = root * dominant - FIRST_MARGIN * deviation;
    if (wanted > RARE) {
      return Math.max(RARE, root * dominant - SAFE_MARGIN * deviation);
    }
    return wanted >= root * floor
        ? wanted
        : Math.max(wanted, Math.min(root * floor, root * trigger - FIRST_MARGIN * deviation));
  }

  /** The same for any peak. Quiet ones have a budget, so nothing is allowed for. */
  double first(double share) {
    return quiet < trigger
        ? Math.min(firstForATrigger(share), Math.sqrt(share) * quiet)
        : firstForATrigger(share);
  }

  /** The most SNR that a peak is likely to have, given that of some share of all its power. */
  double likelyAtMost(double snr, double share) {
    double margin = snr > RARE ? SAFE_MARGIN : LATER_MARGIN;
    return (snr / uncancelled + margin * Math.sqrt(Math.max(0, 1 - share))) / Math.sqrt(share);
  }
}
