package org.periastron.search.template;

/**
 * One harmonic of a template, ready to meet the data: its reference's spectrum times a ratio.
 *
 * @param j of the line (j, 2)
 * @param power over the reference noise, as a multiple of the dominant harmonic's
 */
public record CompressedHarmonic(
    int j, double power, PowerProfile profile, Reference reference, Ratio ratio) {}
