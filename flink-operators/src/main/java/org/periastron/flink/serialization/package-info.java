/**
 * How the search's values travel between operators and rest in checkpoints: each with a version.
 */
package org.periastron.flink.serialization;
