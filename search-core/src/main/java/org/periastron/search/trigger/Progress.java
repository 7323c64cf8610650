package org.periastron.search.trigger;

import org.periastron.contract.Supported;
import org.periastron.search.strain.GpsTime;

/**
 * How far one detector has been searched.
 *
 * @param searchedUntil every trigger before this time has been emitted
 * @param triggers how many that makes since the search began, so a reader can tell it has them all
 * @param ended whether the detector's data has ended
 */
@Supported
public record Progress(String detector, GpsTime searchedUntil, long triggers, boolean ended) {}
