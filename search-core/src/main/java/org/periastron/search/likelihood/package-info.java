/**
 * The likelihood of one event's strain, for any template of a wide prior, in a fraction of a
 * millisecond.
 *
 * <p>The band is cut into pieces so narrow that a chirp's phase is a straight line in each
 * (multibanding; Vinciguerra et al. 2017, arXiv:1703.02062). A {@link BandedStrain} holds each
 * piece of the data as a slow time series. A {@link BandedTemplate} gives each piece an amplitude
 * A, a phase Ψ and the time T at which the chirp passes it. For a signal that ends at t, harmonic j
 * then has
 *
 * <pre>(d | h_j) = Σ A exp(-iΨ + 2πi f t) Y(T + t)</pre>
 *
 * <p>Only the lines (j, 2) are used. They all depend on the observer in the same way, so a detector
 * sees a complex number times Σ h_j exp(i (j - 2) l), with l the mean anomaly. {@link Profile}
 * maximises over l, the times and those numbers. {@link CoherentIntegral} integrates over l, the
 * sky, the orientation, the distance, the phase and the time.
 */
package org.periastron.search.likelihood;
