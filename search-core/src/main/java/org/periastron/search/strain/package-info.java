/**
 * Detector strain, raw ({@code RawSecond}) and whitened ({@code StrainSegment}), with its {@code
 * AmplitudeSpectrum} and the GPS clock.
 */
package org.periastron.search.strain;
