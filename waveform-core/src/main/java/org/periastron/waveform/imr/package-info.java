/**
 * The model {@code eccentric-imr}: inspiral, merger and ringdown.
 *
 * <p>The carrier is the circular model IMRPhenomD (Husa et al., arXiv:1508.07250; Khan et al.,
 * arXiv:1508.07253): {@code Remnant}, {@code PhenomDFit}, {@code CarrierPhase} and {@code
 * CarrierAmplitude}. The eccentric correction is ours. {@code EccentricRates} says how much sooner
 * an eccentric orbit passes each frequency, {@code ImrEvolution} integrates that, and {@code
 * ImrSpectrum} divides the signal among harmonics. The correction fades out before the merger.
 *
 * <p>Throughout, u = M f22 with the total mass M in seconds, times are in units of M, E is the
 * squared eccentricity, and time zero is the peak of the amplitude. docs/waveforms.md has the
 * equations.
 */
package org.periastron.waveform.imr;
