/**
 * From coincidences to candidates with false-alarm rates. {@code Ranker} steps through time.
 *
 * <ul>
 *   <li>The noise: {@code LearnedNoise} holds the {@code TimeSlideBackground} with its {@code
 *       BackgroundCounts}, and the {@code GlitchLearner}. {@code LiveTime} counts the time that
 *       they were measured in, and a {@code NoiseModel} is what can be saved of them.
 *   <li>The candidates: {@code KeptCandidates} emits and revises them, with their {@code
 *       FalseAlarmRates}.
 *   <li>Their {@code Origin}: p_astro from the {@code SignalRate} and the {@code SourceClasses},
 *       the evidence for eccentricity from {@code ZeroLag}, and the best fit in the {@code
 *       RecentStrain}.
 * </ul>
 */
package org.periastron.search.significance;
