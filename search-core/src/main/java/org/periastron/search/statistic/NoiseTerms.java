package org.periastron.search.statistic;

import java.util.List;
import java.util.Optional;
import org.periastron.search.plan.NoiseBins;

/**
 * What the noise's side of the likelihood ratio needs of a peak. {@link GlitchRates} makes its
 * surprise from these, so it can be scored again when more has been learned.
 *
 * @param detector its index in the {@code DetectorNetwork}
 * @param bin its template's bin among the {@link NoiseBins}
 * @param gaussian ρ̂² / 2, with ρ̂ the newSNR
 * @param pulse ln P, where ν P is the peak's relative rate in a detector with ν pulses a second; P
 *     is mostly exp((ρ_p² - ρ²) / 2), with ρ_p the SNR of the best pulse
 * @param excess how far ρ̂ is above the level that Gaussian noise seldom reaches in its bin
 * @param logTrials ln T, where Gaussian noise gives the bin T exp(-ρ̂² / 2) peaks per second and
 *     per unit of ρ̂
 * @param flagged whether iDQ expects a glitch at the peak's time
 */
public record NoiseTerms(
    int detector,
    int bin,
    float gaussian,
    float pulse,
    float excess,
    float logTrials,
    Look look,
    boolean flagged) {
  /**
   * Under the coherent statistic, a template's bin is kept thrice, this far apart: for rough peaks,
   * for clean peaks, and for clear peaks. Glitches that fail the chi-squared or look like pulses
   * then say nothing of how often noise gives a clean peak, nor quiet glitches of a clear peak.
   */
  static final int BINS_OF_A_SHAPE = 250;

  /** Other detectors confirm a peak from this newSNR on, which noise gives one peak in 3,000. */
  private static final double CONFIRMING_SNR = 4.5;

  /** The terms of a peak in time that is not flagged. */
  public NoiseTerms(
      int detector,
      int bin,
      float gaussian,
      float pulse,
      float excess,
      float logTrials,
      Look look) {
    this(detector, bin, gaussian, pulse, excess, logTrials, look, false);
  }

  /** What a peak looks like in its own detector. */
  public enum Look {
    /** The peak is loud, and fits its template far better than any known glitch would. */
    SIGNAL,

    /** A pulse, too loud for Gaussian noise, fits the data better than the template does. */
    PULSE,

    UNCLEAR
  }

  /** A bit for the detector of each of some peaks. */
  public static int detectors(List<NoiseTerms> peaks) {
    int bits = 0;
    for (NoiseTerms peak : peaks) {
      bits |= 1 << peak.detector;
    }
    return bits;
  }

  /** The clear peak of an event, if it has such a peak and no other detector confirms that peak. */
  public static Optional<NoiseTerms> lonePeak(List<NoiseTerms> peaks) {
    double all = peaks.stream().mapToDouble(NoiseTerms::gaussian).sum();
    return peaks.stream()
        .filter(peak -> peak.look == Look.SIGNAL)
        .filter(peak -> 2 * (all - peak.gaussian) < CONFIRMING_SNR * CONFIRMING_SNR)
        .findFirst();
  }

  /** Its template's bin among the {@link NoiseBins}, whatever its shape. */
  public int templateBin() {
    return bin % BINS_OF_A_SHAPE;
  }

  public NoiseTerms flaggedIf(boolean value) {
    return new NoiseTerms(detector, bin, gaussian, pulse, excess, logTrials, look, value);
  }
}
