/** Reads results from Kafka, and collects them into the files of a folder. */
package org.periastron.cli.results;
