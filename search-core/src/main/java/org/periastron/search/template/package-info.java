/**
 * Template preparation: from a bank's parameters to the compressed form that the matched filter
 * multiplies. Nothing here has seen any data.
 *
 * <p>{@code BankPlan} checks and orders a bank. {@code TemplateTrack} is one harmonic's analytic
 * spectrum. {@code Partitioner} cuts it up for a partitioned convolution, on the grid of {@code
 * Partitioning}, and {@code TemplateGroup} packs the partitions of several templates for the vector
 * unit. {@code CompressedTemplate} holds those with what normalises them: each harmonic's {@code
 * PowerProfile}, and the {@code HarmonicOverlap} of each pair.
 */
package org.periastron.search.template;
