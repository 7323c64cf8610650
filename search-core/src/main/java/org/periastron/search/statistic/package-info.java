/**
 * Ranking statistics: how a coincidence is scored, at zero lag and in the time slides alike.
 *
 * <p>{@code LikelihoodRatio} is the usual {@code RankingStatistic}. It reduces each peak to a
 * {@code ScoredPeak}, with {@code SignalTerms} and {@code NoiseTerms}. Its signal's side is the
 * {@code BankPrior}, the {@code Coherence} over a {@code SourceSample}, and the {@code
 * CommonAnomaly}. On its noise's side, {@code NoiseTest} describes a peak, and {@code GlitchRates},
 * learned from {@code Outlier}s, say how surprising the peak is. {@code GaussianStatistic} assumes
 * Gaussian noise, and weighs templates alike.
 */
package org.periastron.search.statistic;
