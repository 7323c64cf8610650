/** Where the detectors are on the Earth, and how each sees a source on the sky. */
package org.periastron.search.detector;
