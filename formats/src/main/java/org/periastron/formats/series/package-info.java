/** Channels of evenly spaced samples, whatever kind of file holds them. */
package org.periastron.formats.series;
