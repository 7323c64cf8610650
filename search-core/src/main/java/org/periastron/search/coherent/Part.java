package org.periastron.search.coherent;

import org.jspecify.annotations.Nullable;
import org.periastron.search.statistic.CoherentScore;
import org.periastron.search.statistic.GlitchRates;
import org.periastron.search.statistic.NoiseTerms;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Peak;

/**
 * One detector's part in an event.
 *
 * @param peak null for the lead, and for a follower of which only the scan was used
 */
record Part(GpsTime time, CoherentScore.Series series, NoiseTerms noise, @Nullable Peak peak) {
  /** Its s_k. A follower that is quieter than any glitch is taken as Gaussian. */
  double surprise() {
    return Math.min(series.peakSquaredSnr / 2, GlitchRates.firstSurprise(noise));
  }
}
