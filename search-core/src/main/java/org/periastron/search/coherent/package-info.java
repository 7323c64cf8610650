/**
 * The coherent statistic's coincidences. A loud peak in one detector leads, and the other detectors
 * are filtered for its template with no threshold, at zero lag and in every time slide.
 *
 * <p>{@code LeadThresholds} says which peaks are loud, and {@code LeadPicker} bounds how many are
 * taken. {@code CoherentFinder} keeps each lead until every detector has reached its time. {@code
 * LeadRanker} then ranks it, with a {@code Follower} for each other detector.
 */
package org.periastron.search.coherent;
