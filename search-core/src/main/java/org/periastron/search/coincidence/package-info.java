/**
 * Coincidence between detectors. {@code CoincidenceFinder} pairs triggers at zero lag and in the
 * {@code TimeSlides}, and {@code SlideClusters} clusters the result. {@code WatermarkTracker} says
 * how far in time that may go, and {@code DeadlineTimer} how long a live search has waited.
 */
package org.periastron.search.coincidence;
