package org.periastron.search.trigger;

import org.periastron.contract.Supported;
import org.periastron.search.strain.GpsTime;

/**
 * How far one detector has been searched.
 *
 * @param searchedUntil every trigger before this time has been emitted
 * @param triggers how many triggers have been emitted since the search began, so that a reader can
 *     tell whether it has them all
 * @param ended whether the detector's data has ended
 */
@Supported
public record Progress(String detector, GpsTime searchedUntil, long triggers, boolean ended) {}
