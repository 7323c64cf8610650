package org.periastron.search.significance;

import org.jspecify.annotations.Nullable;
import org.periastron.contract.Supported;
import org.periastron.search.trigger.BestFit;

/**
 * What a candidate is likely to be. The first four are p_astro's probabilities, and sum to 1.
 *
 * @param eccentricEvidence ln of the eccentric templates' summed likelihood ratio over the circular
 *     templates', prior included; null unless the bank has both kinds at the candidate's chirp mass
 * @param bestFit null until a later revision of a significant candidate
 */
@Supported
public record Origin(
    double bns,
    double nsbh,
    double bbh,
    double terrestrial,
    @Nullable Double eccentricEvidence,
    @Nullable BestFit bestFit) {}
