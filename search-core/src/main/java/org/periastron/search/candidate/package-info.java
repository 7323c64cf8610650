/**
 * From coincidences to candidates. {@code Rankers} steps a {@code Ranker} for the whole templates,
 * and one for each cut of the early warning, through time. {@code KeptCandidates} emits each {@code
 * Revision} of a candidate. {@code ZeroLag} gives the evidence for eccentricity, {@code SidePeaks}
 * tells the echoes of a loud signal, and {@code WarningHistory} links the warnings of one event.
 * Nothing here filters strain.
 */
package org.periastron.search.candidate;
