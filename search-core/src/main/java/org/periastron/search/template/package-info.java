/**
 * Template preparation: from a bank's parameters to the compressed form that the matched filter
 * multiplies. Nothing here has seen any data.
 *
 * <ul>
 *   <li>{@code BankPlan} checks a bank. {@code Families} divides it, by each template's {@code
 *       Timetable}.
 *   <li>{@code TemplateTrack} is one harmonic's analytic spectrum, and {@code SharedChirp} stands
 *       for a family's. {@code Partitioner} cuts either up on a {@code Grid}, to make a {@code
 *       Reference}.
 *   <li>{@code Compressor} makes each {@code CompressedTemplate}: every harmonic's {@code Ratio} to
 *       its reference, its {@code PowerProfile}, and the {@code HarmonicOverlap} of each pair.
 * </ul>
 */
package org.periastron.search.template;
