/**
 * The search's figures. {@code DetectorMetrics} serves each {@code Metric} through Flink, by
 * detector, and {@code LoadMeter} measures how busy a slice is.
 */
package org.periastron.flink.metrics;
