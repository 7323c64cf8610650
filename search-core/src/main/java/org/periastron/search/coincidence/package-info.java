/**
 * Coincidence between detectors. A {@code CoincidenceFinder} pairs peaks at zero lag and in the
 * {@code TimeSlides}, of which the {@code LeadSlides} are the coherent statistic's. {@code
 * FoundBuilder} reduces each step's {@code Coincidence}s to a {@code Found}: {@code SlideClusters}
 * thins them, and a {@code ZeroLagSum} adds them over the templates in {@code LogSum}s. {@code
 * WatermarkTracker} keeps the {@code NetworkWatermark}, up to which coincidence may go, and {@code
 * DeadlineTimer} measures a live search's wait for a detector.
 */
package org.periastron.search.coincidence;
