package org.periastron.search.template;

/**
 * One harmonic of a template, ready to meet the data.
 *
 * @param j of the line (j, 2)
 * @param power over the reference noise, as a multiple of the dominant harmonic's
 * @param lane which of the group's templates it is
 */
public record CompressedHarmonic(
    int j, double power, PowerProfile profile, TemplateGroup partitions, int lane) {}
