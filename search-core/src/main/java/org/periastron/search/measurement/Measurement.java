package org.periastron.search.measurement;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.search.sampling.Priors;
import org.periastron.search.strain.GpsTime;

/**
 * The summary of one event's measurement.
 *
 * @param id the candidate's, if the event is one of a search
 * @param time the rough time that was asked about
 * @param lnBayesSignal ln of the evidence for a signal over Gaussian noise, under the better
 *     hypothesis
 * @param estimate null if there is no signal
 * @param cautions each a sentence on why not to believe it
 */
public record Measurement(
    @Nullable String id,
    GpsTime time,
    List<String> detectors,
    Method method,
    Priors priors,
    double lnBayesSignal,
    @Nullable Estimate estimate,
    List<String> cautions) {
  public Measurement {
    Require.finite("the evidence", lnBayesSignal);
  }
}
