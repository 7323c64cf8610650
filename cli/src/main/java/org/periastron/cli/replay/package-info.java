/** Publishes strain files to Kafka, whitened or as raw frames, at a chosen speed. */
package org.periastron.cli.replay;
