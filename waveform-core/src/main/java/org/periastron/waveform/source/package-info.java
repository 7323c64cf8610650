/** What a source is: the two bodies, their orbit at a reference point, and who is looking. */
package org.periastron.waveform.source;
