/** The few signal-processing pieces that conditioning, filtering and simulation share. */
package org.periastron.search.signal;
