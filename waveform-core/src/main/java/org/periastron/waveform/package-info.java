/** The waveform models, each an evolution and a set of amplitudes, and the waveforms they make. */
package org.periastron.waveform;
