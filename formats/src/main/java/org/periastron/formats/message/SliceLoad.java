package org.periastron.formats.message;

/**
 * How busy one slice of the bank has lately been.
 *
 * @param realTimeShare its seconds of work for a second of all the detectors' data
 */
public record SliceLoad(int slice, int slices, double realTimeShare) {}
