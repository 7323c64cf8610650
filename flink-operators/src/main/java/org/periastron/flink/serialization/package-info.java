/**
 * The forms in which the search's values rest in checkpoints, and travel between operators.
 *
 * <p>Each piece of state has a {@code Codec} with a version of its own, and a reader for every
 * version that has been released. A codec maps the cores' values by hand to records whose names end
 * in their version. Those records are the saved form: a released one is never changed.
 */
package org.periastron.flink.serialization;
