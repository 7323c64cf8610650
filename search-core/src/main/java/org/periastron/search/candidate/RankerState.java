package org.periastron.search.candidate;

import java.util.List;
import org.periastron.search.Statistic;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.ZeroLagSum;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.KeptCandidate;
import org.periastron.search.significance.NoiseState;
import org.periastron.search.strain.GpsTime;

/**
 * All that a {@link Ranker} remembers.
 *
 * @param second the GPS second of the watermark that has been ranked
 * @param ranked every candidate before this time has been ranked
 * @param messages how many candidates have been emitted, revisions included
 * @param singleMessages how many singles have been emitted, revisions included
 * @param held the coincidences that wait to be clustered
 * @param sums the recent sums over the templates at zero lag
 * @param unsummed recent zero-lag coincidences, which commit f3c4b63 saved in place of their sums
 * @param announced the latest revision of each cluster that is still open
 */
public record RankerState(
    Statistic statistic,
    long second,
    GpsTime ranked,
    long messages,
    long singleMessages,
    List<Coincidence> held,
    List<ZeroLagSum> sums,
    List<Coincidence> unsummed,
    NoiseState noise,
    List<KeptCandidate> candidates,
    List<Candidate> announced) {}
