/** Peaks of the SNR, and how they are clustered over the bank and over time. */
package org.periastron.search.trigger;
