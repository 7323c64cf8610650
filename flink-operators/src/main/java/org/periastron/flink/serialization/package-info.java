/**
 * The forms in which the search's values rest in checkpoints, and travel between operators.
 *
 * <p>{@code Codecs} lists a {@code Codec} for each piece of state, with a reader for every released
 * version. The cores' values are mapped by hand to records whose names end in a version, and those
 * records are written as Smile. A released record's field names and nesting never change. {@code
 * CodecSerializer} and {@code CodecSnapshot} fit a codec to Flink, and {@code SearchTypes} has the
 * types that other jobs may use.
 */
package org.periastron.flink.serialization;
