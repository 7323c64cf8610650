/**
 * Template preparation: from a template's parameters to the compressed form that the matched filter
 * multiplies. Nothing here has seen any data. The package {@code plan} chooses the families and the
 * templates of each cut.
 *
 * <ul>
 *   <li>{@code TemplateTrack} is one harmonic's analytic spectrum, whole or ending at the cut of an
 *       early warning. {@code SharedChirp} stands for that harmonic in a whole {@code Family}.
 *       {@code Partitioner} partitions either kind on a {@code Grid}, to make a {@code Reference}.
 *   <li>{@code Compressor} makes each {@code CompressedTemplate}: every harmonic's {@code Ratio} to
 *       its reference, its {@code PowerProfile}, and the {@code HarmonicOverlap} of each pair.
 *   <li>{@code Partitioning}, {@code Bands}, {@code Tiles} and {@code TemplateGroup} fix the
 *       layout.
 *   <li>{@code PulseGroup} prepares glitch-like pulses as templates.
 * </ul>
 */
package org.periastron.search.template;
