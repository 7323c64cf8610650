package org.periastron.search.coincidence;

/**
 * The GPS time up to which coincidence may go.
 *
 * @param second every detector that is waited for has been heard from up to this GPS second
 * @param ended whether the data of the last of those detectors has just ended
 */
public record NetworkWatermark(long second, boolean ended) {}
