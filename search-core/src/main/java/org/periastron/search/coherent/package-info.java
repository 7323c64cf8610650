/**
 * The coherent statistic's coincidences. A loud peak in one detector leads, and the other detectors
 * are filtered for its template with no threshold, at zero lag and in every time slide.
 *
 * <p>A {@code LeadPicker} says which peaks are loud, and bounds how many are taken; for a coarse
 * bank it refines them too. {@code CoherentFinder} keeps each {@code Lead} until every detector has
 * reached its time. {@code LeadRanker} then ranks it, from the {@code Part} that a {@code Follower}
 * gives for each other detector.
 */
package org.periastron.search.coherent;
