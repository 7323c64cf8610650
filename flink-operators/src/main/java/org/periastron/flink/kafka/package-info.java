/**
 * The search's topics, which {@code Topics} creates. {@code KafkaStrain} reads whitened strain,
 * {@code KafkaFrames} makes that strain from raw frames, and {@code KafkaResults} writes results.
 */
package org.periastron.flink.kafka;
