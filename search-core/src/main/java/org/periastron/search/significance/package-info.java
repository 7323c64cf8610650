/**
 * What a search knows of its noise, and how rare that makes a {@code Candidate}.
 *
 * <ul>
 *   <li>{@code LearnedNoise} holds the {@code TimeSlideBackground} with its {@code
 *       BackgroundCounts}, and the {@code GlitchLearner}. {@code LiveTime} counts the time that
 *       both were measured in. Events are counted by {@code Levels} in {@code AgeingCounts}. A
 *       checkpoint holds the {@code NoiseState}, another search can start from a {@code
 *       NoiseModel}, and a {@code BackgroundCurve} is published.
 *   <li>{@code FalseAlarmRates} compares a {@code KeptCandidate} with that background, which {@code
 *       BackgroundTail} extrapolates. Its {@code Origin} has p_astro, from the {@code SignalRate}
 *       and the {@code SourceClasses}.
 *   <li>{@code BackgroundRules} has every decision about the background in which the two statistics
 *       differ: {@code LikelihoodRules} and {@code GaussianRules}.
 * </ul>
 */
package org.periastron.search.significance;
