/** Transforms and windows, shared by bank placement, conditioning, filtering and simulation. */
package org.periastron.waveform.signal;
