/**
 * Coincidence between detectors. A {@code CoincidenceFinder} pairs peaks at zero lag and in the
 * {@code TimeSlides}. What it has {@code Found} is thinned by {@code SlideClusters}, and summed
 * over the templates in a {@code ZeroLagSum}. {@code WatermarkTracker} says how far in time
 * coincidence may go, and {@code DeadlineTimer} how long a live search has waited for a detector.
 */
package org.periastron.search.coincidence;
