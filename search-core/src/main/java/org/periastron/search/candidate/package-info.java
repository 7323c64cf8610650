/**
 * From coincidences to candidates. {@code Rankers} steps one {@code Ranker} for the whole
 * templates, and one for each cut of the early warning, through time; each saves a {@code
 * RankerState}. {@code KeptCandidates} emits each {@code Revision} of a candidate. {@code ZeroLag}
 * gives the evidence for eccentricity, and {@code SidePeaks} recognises the side peaks of a loud
 * signal. {@code WarningHistory} links the warnings of one event, and {@code WarningTimes} times
 * them at the merger. Nothing here filters strain.
 */
package org.periastron.search.candidate;
