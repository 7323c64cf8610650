/**
 * What a search knows of its noise, and how rare that makes a {@code Candidate}.
 *
 * <ul>
 *   <li>{@code LearnedNoise} holds the {@code TimeSlideBackground} with its {@code
 *       BackgroundCounts}, and the {@code GlitchLearner}. {@code LiveTime} counts the time that
 *       they were measured in, and a {@code NoiseModel} is what can be saved of them.
 *   <li>{@code FalseAlarmRates} holds a {@code KeptCandidate} against that background. Its {@code
 *       Origin} has p_astro, from the {@code SignalRate} and the {@code SourceClasses}.
 *   <li>{@code BackgroundRules} has every decision in which the two ranking statistics differ.
 * </ul>
 */
package org.periastron.search.significance;
