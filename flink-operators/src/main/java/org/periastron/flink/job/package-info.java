/**
 * The whole job, from Kafka to Kafka: {@code SearchJob} defines it, and {@code JobMain} runs it.
 */
package org.periastron.flink.job;
