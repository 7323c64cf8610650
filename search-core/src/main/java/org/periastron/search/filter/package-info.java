/**
 * The matched filter and its signal-consistency test, after FINDCHIRP (Allen et al. 2012). With d
 * the strain, S its PSD and h_j harmonic j of a template,
 *
 * <pre>
 * z_j(t) = 4 ∫ d(f) conj(h_j(f)) / S(f) exp(2πift) df
 * ρ(t)   = max over l of |Σ_j z_j(t) exp(-i (j - 2) l)| / σ(l)
 * </pre>
 *
 * <p>where l is the mean anomaly, and σ(l) is the norm of the summed template. Only the low band of
 * z_2 is computed at every sample. That is the first look. The rest is computed only at the peaks
 * that the first look finds.
 *
 * <ul>
 *   <li>Entry points: {@code SparseFilter} searches with whole templates, or with the cut templates
 *       of an early warning. For a candidate, {@code FollowUpFilter} makes the SNR series. {@code
 *       ExactFilter} correlates any template with the {@code PastStrides}, at an instant or through
 *       the {@code LowBandScanner}.
 *   <li>The data: {@code StrainHistory} and {@code BlockRing} take each second, {@code
 *       PsdCorrection} weights the data, and {@code ValidDataMask} keeps its gaps. {@code
 *       ReferenceSpectra} holds each reference's product with the data.
 *   <li>Peaks: {@code PeakFinder} takes the first look at a {@code Batch}, with its {@code
 *       PanelVariances}. {@code PeakExaminer} finishes each peak with a {@code HarmonicSum} over
 *       the {@code MeanAnomalyGrid}, normalised by the {@code Variances}, and adds the {@code
 *       ChiSquared} and the {@code PowerMoments}. {@code Thresholds} says which peaks are kept.
 *   <li>Glitch tests for short templates: {@code Surroundings}, from the {@code PulseFilter} and
 *       the {@code FastDrift}.
 * </ul>
 */
package org.periastron.search.filter;
