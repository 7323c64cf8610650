/** The whole job, from Kafka to Kafka. */
package org.periastron.flink.job;
