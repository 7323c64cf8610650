package org.periastron.search.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.periastron.search.template.Partitioning;

/** Finds the loud samples in the results of a {@link VectorTransform}. */
final class VectorScan {
  private static final VectorSpecies<Float> SPECIES = VectorTransform.SPECIES;
  private static final int LANES = VectorTransform.LANES;
  private static final int SLOT = VectorTransform.SLOT;

  private final float[] powers = new float[LANES];

  /** Does {@link Kernel#findLoud} for phases that lie one after another from {@code results}. */
  int findLoud(float[] work, int results, int phases, float[] bounds, int[] loud) {
    int half = VectorTransform.POINTS / 2;
    int count =
        scan(work, results + VectorTransform.slot(half), 1, half * phases, phases, bounds, loud, 0);
    for (int phase = 0; phase < phases; phase++) {
      for (int point = 0; point < half; point += VectorTransform.BLOCK_SLOTS) {
        int from = results + phase * VectorTransform.SIZE + VectorTransform.slot(point);
        count =
            scan(
                work,
                from,
                VectorTransform.BLOCK_SLOTS,
                point * phases + phase,
                phases,
                bounds,
                loud,
                count);
      }
    }
    return count;
  }

  /** Scans points of one block, {@code apart} samples apart. Returns the length of the list. */
  private int scan(
      float[] work,
      int from,
      int points,
      int firstSample,
      int apart,
      float[] bounds,
      int[] loud,
      int before) {
    int count = before;
    FloatVector bound = FloatVector.fromArray(SPECIES, bounds, 0);
    for (int i = 0; i < points; i++) {
      FloatVector re = FloatVector.fromArray(SPECIES, work, from + i * SLOT);
      FloatVector im = FloatVector.fromArray(SPECIES, work, from + i * SLOT + LANES);
      FloatVector power = re.fma(re, im.mul(im));
      if (bound.lt(power).anyTrue()) {
        power.intoArray(powers, 0);
        count = listLoud(firstSample + i * apart, bounds, loud, count);
      }
    }
    return count;
  }

  private int listLoud(int sample, float[] bounds, int[] loud, int before) {
    int count = before;
    for (int lane = 0; lane < LANES; lane++) {
      // No branch, since it could not be predicted. The list has room for the extra write.
      loud[count] = lane * Partitioning.BINS + sample;
      count += powers[lane] > bounds[lane] ? 1 : 0;
    }
    return count;
  }
}
