/** The stationary-phase step, which turns an evolution and its amplitudes into harmonics. */
package org.periastron.waveform.spectrum;
