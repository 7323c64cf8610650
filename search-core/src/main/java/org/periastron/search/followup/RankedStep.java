package org.periastron.search.followup;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.candidate.Revision;
import org.periastron.search.strain.Rewind;
import org.periastron.search.strain.StrainSegment;

/**
 * What the ranking passes to the follow-up after one step of the search.
 *
 * @param strain the segments that are new to the follow-up
 * @param rewind null unless a detector's clock has come back; it applies after the revisions
 * @param watermark the GPS second up to which the data has been ranked
 */
public record RankedStep(
    List<StrainSegment> strain,
    List<Revision> revisions,
    @Nullable Rewind rewind,
    long watermark) {}
