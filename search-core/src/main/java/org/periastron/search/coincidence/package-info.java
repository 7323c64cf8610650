/** Peaks of one template that several detectors share, as they are and slid in time. */
package org.periastron.search.coincidence;
