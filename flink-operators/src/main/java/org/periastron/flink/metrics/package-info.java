/** The search's figures in Flink's metrics, grouped by detector. */
package org.periastron.flink.metrics;
