package org.periastron.search.likelihood;

import org.periastron.search.detector.SkyPosition;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Observer;

/**
 * Everything about one signal. Angles are in radians.
 *
 * @param meanAnomaly at the template's reference frequency
 * @param observer its azimuth holds the phase, with the periastron angle taken as minus the mean
 *     anomaly
 * @param time when the signal ends at the centre of the Earth
 * @param logLikelihood ln of the likelihood ratio against noise
 */
public record Source(
    Template template,
    double meanAnomaly,
    Observer observer,
    SkyPosition sky,
    GpsTime time,
    double logLikelihood) {}
