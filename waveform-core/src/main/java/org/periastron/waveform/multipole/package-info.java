/** How strongly an orbit radiates in each of its spectral lines. */
package org.periastron.waveform.multipole;
