/**
 * Refinement: from a peak of a coarse template to the exact template that fits it, with no fine
 * bank. Hierarchical searches do the same between two banks (Soni et al. 2024).
 *
 * <p>A {@code Chart} gives coordinates in which the phase is nearly linear, and a {@code Tangent}
 * the phase's derivatives, from a handful of orbits. A {@code LocalMetric} weighs those by the
 * noise, and a {@code LocalModel} gives the SNR of any nearby template from a peak's correlation by
 * band, with the σ² of a {@code LocalNorm}. The {@code Refiner} searches that model, and confirms
 * the best place with the exact template. {@code Neighbours} sums the likelihood over the cell, in
 * the peak's detector and in the others.
 */
package org.periastron.search.refine;
