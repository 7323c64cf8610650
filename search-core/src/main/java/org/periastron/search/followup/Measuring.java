package org.periastron.search.followup;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.candidate.Revision;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.BestFit;

/**
 * A candidate whose best fit has not been published yet.
 *
 * @param strain what it is measured in; empty once the measurement has been published
 * @param fit null until then
 * @param held its revisions that wait for the fit, in order
 */
public record Measuring(
    Candidate candidate, List<StrainSegment> strain, @Nullable BestFit fit, List<Revision> held) {}
