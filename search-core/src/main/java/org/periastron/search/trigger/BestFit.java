package org.periastron.search.trigger;

import org.periastron.contract.Supported;
import org.periastron.waveform.source.Binary;

/**
 * The best point of a candidate's measurement, whether or not the bank has it. Noise moves it off a
 * circular orbit, so its eccentricity is no evidence of one.
 *
 * @param eccentricity when f22 is {@code referenceFrequency} hertz
 * @param networkSnr in all detectors that had data, with all the harmonics
 */
@Supported
public record BestFit(
    Binary binary, double eccentricity, double referenceFrequency, double networkSnr) {}
