package org.periastron.search.statistic;

import java.util.List;
import org.periastron.search.plan.NoiseBins;

/**
 * What the noise's side of the likelihood ratio needs of a peak. {@link GlitchRates} makes its
 * surprise from these, so it can be scored again when more has been learned.
 *
 * @param detector its index in the {@code DetectorNetwork}
 * @param bin its template's, of the {@link NoiseBins}
 * @param gaussian ρ̂² / 2, with ρ̂ the newSNR
 * @param pulse ln of how much better a pulse explains it than its template, for one pulse a second
 * @param excess how far ρ̂ is above the level that Gaussian noise seldom reaches in its bin
 * @param logTrials ln of the bin's Gaussian peaks, a second and a unit of ρ̂, over exp(-ρ̂² / 2)
 */
public record NoiseTerms(
    int detector, int bin, float gaussian, float pulse, float excess, float logTrials, Look look) {
  /** What a peak looks like in its own detector. */
  public enum Look {
    /** It is loud, and fits its template far better than any known glitch would. */
    SIGNAL,

    /** A pulse that Gaussian noise would seldom make fits it better than its template. */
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
