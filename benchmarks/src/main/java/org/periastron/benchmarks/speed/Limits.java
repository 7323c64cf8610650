package org.periastron.benchmarks.speed;

/** What one core can do at best. */
interface Limits {
  /** Reading an array far larger than the cache. */
  double bytesPerNanosecond();

  /** In single precision, counting a fused multiply-add as two. */
  double operationsPerNanosecond();
}
