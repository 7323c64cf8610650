/** Detector noise as a function of frequency. */
package org.periastron.waveform.noise;
