/**
 * Draws the masses, spins and eccentricity from their posterior, and finds the evidence, by
 * adaptive multiple importance sampling (Cornuet et al. 2012, arXiv:0907.1254).
 *
 * <p>The posterior is a thin curved ridge, often with several modes. A {@link Pool} starts with
 * draws from the {@link Priors}. Each round then puts Gaussian {@link Bump}s on some of its draws,
 * shaped by the Fisher matrix there, and draws from them. {@link RidgeSearch} finds the ridge, and
 * {@link Modes} climbs it. A {@link Posterior} resamples the pool, and gives each draw its coherent
 * integral.
 */
package org.periastron.search.sampling;
