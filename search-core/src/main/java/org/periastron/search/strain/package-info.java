/** Detector strain, raw and whitened, on the GPS clock. */
package org.periastron.search.strain;
