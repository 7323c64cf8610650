package org.periastron.search.statistic;

import java.util.List;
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
 */
public record NoiseTerms(
    int detector, int bin, float gaussian, float pulse, float excess, float logTrials, Look look) {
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
}
