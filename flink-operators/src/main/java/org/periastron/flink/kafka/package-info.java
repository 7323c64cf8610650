/** The search's topics: strain in, results out. */
package org.periastron.flink.kafka;
