/** A Kafka broker and a Flink cluster inside this process, on the loopback address. */
package org.periastron.cli.local;
