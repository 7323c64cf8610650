package org.periastron.formats.strain;

/**
 * One detector's strain in one file. Positions are sample counts from GPS zero, at its own rate.
 */
interface StrainFile {
  String detector();

  int sampleRate();

  long start();

  long stop();

  /** Samples from one position in the file up to another; NaN where missing or flagged as bad. */
  double[] read(long from, long to);

  /** Lets go of the open file. Reading opens it again. */
  void release();

  default long firstSecond() {
    return start() / sampleRate();
  }

  default long stopSecond() {
    return (stop() + sampleRate() - 1) / sampleRate();
  }
}
