/**
 * The filter's inner loops, on the Vector API and in plain Java. A {@code Kernel} correlates a
 * panel of templates over a whole stride, and a {@code BandKernel} one harmonic at one instant.
 * {@code Kernels} chooses them. The vector ones give the same bits at any width.
 */
package org.periastron.search.kernel;
