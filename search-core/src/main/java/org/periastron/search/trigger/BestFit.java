package org.periastron.search.trigger;

import org.periastron.contract.Supported;
import org.periastron.waveform.source.Binary;

/**
 * The template near a candidate's own that fits it best, whether or not the bank has it.
 *
 * @param eccentricity when f22 is {@code referenceFrequency} hertz
 * @param networkSnr in the candidate's detectors, with all the harmonics
 */
@Supported
public record BestFit(
    Binary binary, double eccentricity, double referenceFrequency, double networkSnr) {}
