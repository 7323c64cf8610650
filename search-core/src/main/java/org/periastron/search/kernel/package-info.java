/**
 * The filter's inner loops, on the Vector API and in plain Java. A {@code Kernel} correlates a
 * panel of templates over a whole stride, and a {@code BandKernel} one harmonic at one instant.
 * {@code Kernels} chooses between vector and scalar. The vector kernels give the same bits at any
 * width. {@code BlockColumns} holds the data's spectra, {@code LowBand} is the band of the first
 * look, and {@code BandSums} is a correlation by band.
 */
package org.periastron.search.kernel;
