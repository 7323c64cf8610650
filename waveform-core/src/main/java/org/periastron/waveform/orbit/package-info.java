/** How an orbit shrinks and becomes circular as it radiates. */
package org.periastron.waveform.orbit;
