package org.periastron.search.trigger;

import org.jspecify.annotations.Nullable;

/**
 * A peak of one template's SNR, with all that a ranking statistic may ask about it.
 *
 * @param quiet whether it is under the search's threshold. Such a peak is never reported, and
 *     counts only beside a louder peak in another detector.
 * @param pulseSnr the SNR of the glitch-like pulse that best fits the data under the template; 0 if
 *     none stands out, or the template is too long to be mistaken for one
 * @param variance of the noise at the peak, over the variance that the SNR assumes
 * @param correlation null unless the peak is to be refined or followed
 */
public record Peak(
    Trigger trigger,
    boolean quiet,
    Shape shape,
    double pulseSnr,
    double variance,
    @Nullable Correlation correlation) {
  public Peak(Trigger trigger, boolean quiet, Shape shape, double pulseSnr, double variance) {
    this(trigger, quiet, shape, pulseSnr, variance, null);
  }

  /**
   * How the complex SNR falls away from its peak.
   *
   * @param meanHertz the mean frequency of the template's whitened power
   * @param bandwidth σ_f, the standard deviation of that frequency
   * @param meanHarmonic the mean of j - 2 over the same power
   * @param anomalyCurvature c, where the squared SNR falls by 2c (1 - cos Δl) if the mean anomaly
   *     is off by Δl
   * @param sensitivity the template's norm in the present noise, over its norm in the reference
   *     noise
   */
  public record Shape(
      double meanHertz,
      double bandwidth,
      double meanHarmonic,
      double anomalyCurvature,
      double sensitivity) {}
}
