/**
 * The observatories' Arrakis stream as a Flink source. {@code Server} speaks Arrow Flight, and
 * {@code KafkaEndpoint} reads the topics that a server may point to. A {@code DetectorStream} keeps
 * one detector's channels coming, and its {@code SecondAssembler} joins their blocks into seconds.
 */
package org.periastron.arrakis;
