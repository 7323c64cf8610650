package org.periastron.search.statistic;

/**
 * What the signal's side of the likelihood ratio needs of a peak. {@code Peak} defines most terms.
 *
 * @param logPrior ln W of its template
 * @param snr corrected for the variance of the noise
 */
public record SignalTerms(
    boolean quiet,
    float logPrior,
    float snr,
    float phase,
    float sensitivity,
    float meanHertz,
    float bandwidth,
    float meanAnomaly,
    float anomalyCurvature,
    float meanHarmonic) {}
