/**
 * Draws the masses, spins and eccentricity from their posterior, and finds the evidence, by
 * adaptive multiple importance sampling (Cornuet et al. 2012, arXiv:0907.1254).
 *
 * <p>The posterior is a thin curved ridge, often with several modes. A {@link Pool} starts with
 * draws from the {@link Priors}. Each round then puts Gaussian {@link Bump}s on its best draws,
 * shaped by the Fisher matrix there, and draws from them. The likelihood is tempered, so that the
 * whole ridge is seen before one part of it wins. A {@link Posterior} is made of fresh draws from
 * the last mixture, so the adaptation does not bias it.
 */
package org.periastron.search.sampling;
