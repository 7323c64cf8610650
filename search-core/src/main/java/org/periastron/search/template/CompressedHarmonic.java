package org.periastron.search.template;

/**
 * One harmonic of a template, ready to meet the data: its reference's spectrum times a ratio.
 *
 * @param j the harmonic's number: it is the line (j, 2)
 * @param power σ_j² / σ_2², in the reference noise
 */
public record CompressedHarmonic(
    int j, double power, PowerProfile profile, Reference reference, Ratio ratio) {}
