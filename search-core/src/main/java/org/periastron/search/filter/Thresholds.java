package org.periastron.search.filter;

import org.periastron.search.template.CompressedTemplate;

/**
 * The SNRs from which one template's peaks are kept.
 *
 * @param trigger a trigger's least SNR
 * @param triggerDominant a trigger's least SNR in the dominant harmonic: the pre-threshold
 * @param quiet the least SNR of a quiet peak; that of a trigger if there are to be none
 */
record Thresholds(double trigger, double triggerDominant, double quiet) {
  /** Under this a second detector adds almost no volume. */
  private static final double QUIETEST = 3;

  /** Near enough the SNR of a quiet peak to stand for it in the prefactor of its rate. */
  private static final double TYPICAL = 3.5;

  /** For a template that may have so many quiet peaks a second in Gaussian noise. */
  static Thresholds of(CompressedTemplate template, double threshold, double quietHertz) {
    double trialsHertz =
        TYPICAL
            * Math.sqrt(2 * Math.PI)
            * template.dominant().profile().bandwidth()
            * Math.pow(template.harmonics().size(), 2);
    double quiet = Math.sqrt(Math.max(QUIETEST * QUIETEST, 2 * Math.log(trialsHertz / quietHertz)));
    return new Thresholds(
        threshold, template.preThreshold(threshold), quiet < threshold ? quiet : threshold);
  }

  /** The least SNR of the dominant harmonic at which a peak is examined. */
  double dominant() {
    return Math.min(triggerDominant, quiet);
  }
}
