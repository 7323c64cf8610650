/**
 * Coincidence among stored peaks, which the likelihood ratio and the Gaussian statistic rank.
 * {@code StoredPeakFinder} pairs each new peak with its template's {@code PastPeaks} in the other
 * detectors, each of which is stored as a {@code PackedPeak}. Its time slides are the {@code
 * PairSlides}.
 */
package org.periastron.search.storedpeaks;
