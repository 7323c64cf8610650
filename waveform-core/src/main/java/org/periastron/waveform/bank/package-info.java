/**
 * Templates as parameters, and how to place a bank of them over a region. Start at {@code
 * Placement}.
 */
package org.periastron.waveform.bank;
