package org.periastron.search.measurement;

import java.util.List;
import org.periastron.search.likelihood.Fit;

/**
 * A measurement, with what its page needs. The lists are empty if there is no signal.
 *
 * @param eccentric by detector, the strain and the best eccentric fit
 * @param circular the same for the best circular fit; empty too if no circular template fits at all
 */
public record Measured(
    Measurement summary,
    List<Sample> samples,
    List<Fit.Trace> eccentric,
    List<Fit.Trace> circular) {}
