/** Templates, as the parameters that they are computed from. */
package org.periastron.waveform.bank;
