package org.periastron.search.measurement;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.sampling.Priors;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.Template;

/**
 * What is to be measured.
 *
 * @param id the candidate's, if the event is one of a search
 * @param time roughly when the signal ends
 * @param hints templates that may fit; the whole prior is searched in any case
 */
public record Event(@Nullable String id, GpsTime time, Priors priors, List<Template> hints) {
  /** A candidate, under the usual priors about its template. */
  public static Event of(Candidate candidate, WaveformModel model) {
    Template template = candidate.template();
    return new Event(
        candidate.id(),
        candidate.time(),
        Priors.around(
            Math.max(Priors.LIGHTEST, Math.min(Priors.HEAVIEST, template.binary().chirpMass())),
            model),
        List.of(template));
  }
}
