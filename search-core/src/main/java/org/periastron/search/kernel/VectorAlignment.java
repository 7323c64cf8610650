package org.periastron.search.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Finds the offset in an array at which vectors are aligned with the cache lines. */
final class VectorAlignment {
  private static final VectorSpecies<Float> SPECIES = VectorTransform.SPECIES;
  private static final int LANES = VectorTransform.LANES;
  private static final int SLOT = VectorTransform.SLOT;

  private VectorAlignment() {}

  /**
   * A vector that straddles two cache lines makes the whole filter take 1.5 times as long, and Java
   * does not give an array's address. So each offset is timed briefly, and the quickest offset is
   * returned. The start of the array is overwritten.
   */
  static int quickestOrigin(float[] work) {
    int origin = 0;
    long quickest = Long.MAX_VALUE;
    // An array's elements start at a multiple of 8 bytes. The best of four tries shrugs off an
    // interrupt.
    for (int trial = 0; trial < 4 * LANES; trial += 2) {
      long began = System.nanoTime();
      clear(work, trial % LANES);
      long taken = System.nanoTime() - began;
      if (taken < quickest) {
        quickest = taken;
        origin = trial % LANES;
      }
    }
    return origin;
  }

  private static void clear(float[] work, int from) {
    for (int i = 0; i < 1024; i++) {
      FloatVector.zero(SPECIES).intoArray(work, from + (i & 63) * SLOT);
    }
  }
}
