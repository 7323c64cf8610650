package org.periastron.formats.series;

/** Reads the values of one {@link Series}. Reading in order is much the fastest. */
public interface Samples {
  /** NaN where the file says that a value is missing. */
  double[] read(long from, int count);

  /** Lets go of the open file. Reading opens it again. */
  default void release() {}
}
