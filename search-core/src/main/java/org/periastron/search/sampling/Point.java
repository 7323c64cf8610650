package org.periastron.search.sampling;

/** A place, and the SNR² of its template; 0 where the model has none. */
@SuppressWarnings("ArrayRecordComponent")
record Point(double[] place, double squaredSnr) {}
