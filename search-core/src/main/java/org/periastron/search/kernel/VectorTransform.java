package org.periastron.search.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * An inverse transform of 512 points on the Vector API, with a different template in each lane.
 *
 * <p>An array has one slot for each point: a vector of real parts, then one of imaginary parts.
 * Lanes never mix, so the transform is a scalar algorithm written with vectors, with no shuffles,
 * and is the same for any width. It is three passes of radix 8 that decimate in time (Cooley and
 * Tukey 1965). Each pass first multiplies its inputs by complex factors. The caller supplies the
 * first pass's factors, so multiplying by a filter costs nothing more.
 */
final class VectorTransform {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();
  static final int SLOT = 2 * LANES;
  static final int POINTS = 512;

  /** The first two passes stay within blocks of 64 slots, which fit the first-level cache. */
  static final int BLOCK_SLOTS = 64;

  /** A spare slot keeps the blocks out of each other's sets in the cache. */
  static final int BLOCK = (BLOCK_SLOTS + 1) * SLOT;

  /** The size of one result, in floats. */
  static final int SIZE = 8 * BLOCK;

  private static final float[] SECOND = twiddles(8);
  private static final float[] THIRD = twiddles(64);
  private static final int[] SECOND_PLACES =
      IntStream.range(0, BLOCK_SLOTS).map(i -> (i / 8 + i % 8 * 8) * SLOT).toArray();
  private static final int[] THIRD_PLACES =
      IntStream.range(0, POINTS).map(i -> i / 8 * SLOT + i % 8 * BLOCK).toArray();
  private static final float ROOT_HALF = (float) Math.sqrt(0.5);

  private VectorTransform() {}

  /**
   * Makes the first two passes over one block of a result. Each input has a place, counted from
   * {@code from}, and a complex factor. Places and factors are in the order of {@link #place}.
   */
  static void start(float[] work, int from, int[] places, float[] factors, int block, int result) {
    int to = result + block * BLOCK;
    for (int i = 0; i < 8; i++) {
      butterfly(work, from, places, factors, BLOCK_SLOTS * block + 8 * i, to + 8 * i * SLOT, SLOT);
    }
    for (int i = 0; i < 8; i++) {
      butterfly(work, to, SECOND_PLACES, SECOND, 8 * i, to + i * SLOT, 8 * SLOT);
    }
  }

  /** Makes the last pass, once all eight blocks are started. */
  static void finish(float[] work, int result) {
    for (int i = 0; i < BLOCK_SLOTS; i++) {
      butterfly(work, result, THIRD_PLACES, THIRD, 8 * i, result + i * SLOT, BLOCK);
    }
  }

  /** The number k with its three octal digits reversed: the order in which inputs are read. */
  static int place(int k) {
    return (k & 7) << 6 | (k & (7 << 3)) | k >> 6;
  }

  /** The offset of a point from the start of a result, in floats. */
  static int slot(int point) {
    return point / BLOCK_SLOTS * BLOCK + point % BLOCK_SLOTS * SLOT;
  }

  /**
   * A transform of 8 points x + iy. It is one long method, since Java would box a vector that is
   * passed to another method.
   */
  private static void butterfly(
      float[] work, int from, int[] places, float[] factors, int p, int to, int toGap) {
    int at = from + places[p];
    FloatVector re = fromArray(SPECIES, work, at);
    FloatVector im = fromArray(SPECIES, work, at + LANES);
    FloatVector cos = broadcast(SPECIES, factors[2 * p]);
    FloatVector sin = broadcast(SPECIES, factors[2 * p + 1]);
    FloatVector x0 = re.mul(cos).sub(im.mul(sin));
    FloatVector y0 = re.fma(sin, im.mul(cos));
    at = from + places[p + 4];
    re = fromArray(SPECIES, work, at);
    im = fromArray(SPECIES, work, at + LANES);
    cos = broadcast(SPECIES, factors[2 * p + 8]);
    sin = broadcast(SPECIES, factors[2 * p + 9]);
    FloatVector x4 = re.mul(cos).sub(im.mul(sin));
    FloatVector y4 = re.fma(sin, im.mul(cos));
    FloatVector sumX0 = x0.add(x4);
    FloatVector sumY0 = y0.add(y4);
    FloatVector diffX0 = x0.sub(x4);
    FloatVector diffY0 = y0.sub(y4);

    at = from + places[p + 2];
    re = fromArray(SPECIES, work, at);
    im = fromArray(SPECIES, work, at + LANES);
    cos = broadcast(SPECIES, factors[2 * p + 4]);
    sin = broadcast(SPECIES, factors[2 * p + 5]);
    FloatVector x2 = re.mul(cos).sub(im.mul(sin));
    FloatVector y2 = re.fma(sin, im.mul(cos));
    at = from + places[p + 6];
    re = fromArray(SPECIES, work, at);
    im = fromArray(SPECIES, work, at + LANES);
    cos = broadcast(SPECIES, factors[2 * p + 12]);
    sin = broadcast(SPECIES, factors[2 * p + 13]);
    FloatVector x6 = re.mul(cos).sub(im.mul(sin));
    FloatVector y6 = re.fma(sin, im.mul(cos));
    FloatVector sumX2 = x2.add(x6);
    FloatVector sumY2 = y2.add(y6);
    FloatVector diffX2 = x2.sub(x6);
    FloatVector diffY2 = y2.sub(y6);

    at = from + places[p + 1];
    re = fromArray(SPECIES, work, at);
    im = fromArray(SPECIES, work, at + LANES);
    cos = broadcast(SPECIES, factors[2 * p + 2]);
    sin = broadcast(SPECIES, factors[2 * p + 3]);
    FloatVector x1 = re.mul(cos).sub(im.mul(sin));
    FloatVector y1 = re.fma(sin, im.mul(cos));
    at = from + places[p + 5];
    re = fromArray(SPECIES, work, at);
    im = fromArray(SPECIES, work, at + LANES);
    cos = broadcast(SPECIES, factors[2 * p + 10]);
    sin = broadcast(SPECIES, factors[2 * p + 11]);
    FloatVector x5 = re.mul(cos).sub(im.mul(sin));
    FloatVector y5 = re.fma(sin, im.mul(cos));
    FloatVector sumX1 = x1.add(x5);
    FloatVector sumY1 = y1.add(y5);
    FloatVector diffX1 = x1.sub(x5);
    FloatVector diffY1 = y1.sub(y5);

    at = from + places[p + 3];
    re = fromArray(SPECIES, work, at);
    im = fromArray(SPECIES, work, at + LANES);
    cos = broadcast(SPECIES, factors[2 * p + 6]);
    sin = broadcast(SPECIES, factors[2 * p + 7]);
    FloatVector x3 = re.mul(cos).sub(im.mul(sin));
    FloatVector y3 = re.fma(sin, im.mul(cos));
    at = from + places[p + 7];
    re = fromArray(SPECIES, work, at);
    im = fromArray(SPECIES, work, at + LANES);
    cos = broadcast(SPECIES, factors[2 * p + 14]);
    sin = broadcast(SPECIES, factors[2 * p + 15]);
    FloatVector x7 = re.mul(cos).sub(im.mul(sin));
    FloatVector y7 = re.fma(sin, im.mul(cos));
    FloatVector sumX3 = x3.add(x7);
    FloatVector sumY3 = y3.add(y7);
    FloatVector diffX3 = x3.sub(x7);
    FloatVector diffY3 = y3.sub(y7);

    // Outputs 0, 4, 2 and 6 come from the sums.
    FloatVector evenX = sumX0.add(sumX2);
    FloatVector evenY = sumY0.add(sumY2);
    FloatVector oddX = sumX1.add(sumX3);
    FloatVector oddY = sumY1.add(sumY3);
    evenX.add(oddX).intoArray(work, to);
    evenY.add(oddY).intoArray(work, to + LANES);
    evenX.sub(oddX).intoArray(work, to + 4 * toGap);
    evenY.sub(oddY).intoArray(work, to + 4 * toGap + LANES);
    evenX = sumX0.sub(sumX2);
    evenY = sumY0.sub(sumY2);
    oddX = sumX1.sub(sumX3);
    oddY = sumY1.sub(sumY3);
    evenX.sub(oddY).intoArray(work, to + 2 * toGap);
    evenY.add(oddX).intoArray(work, to + 2 * toGap + LANES);
    evenX.add(oddY).intoArray(work, to + 6 * toGap);
    evenY.sub(oddX).intoArray(work, to + 6 * toGap + LANES);

    // Outputs 1, 5, 3 and 7 come from the differences, with an eighth of a turn.
    FloatVector plus = broadcast(SPECIES, ROOT_HALF);
    FloatVector minus = broadcast(SPECIES, -ROOT_HALF);
    evenX = diffX0.sub(diffY2);
    evenY = diffY0.add(diffX2);
    re = diffX1.sub(diffY3);
    im = diffY1.add(diffX3);
    oddX = re.sub(im);
    oddY = re.add(im);
    oddX.fma(plus, evenX).intoArray(work, to + toGap);
    oddY.fma(plus, evenY).intoArray(work, to + toGap + LANES);
    oddX.fma(minus, evenX).intoArray(work, to + 5 * toGap);
    oddY.fma(minus, evenY).intoArray(work, to + 5 * toGap + LANES);
    evenX = diffX0.add(diffY2);
    evenY = diffY0.sub(diffX2);
    re = diffX1.add(diffY3);
    im = diffY1.sub(diffX3);
    oddX = re.add(im);
    oddY = re.sub(im);
    oddX.fma(minus, evenX).intoArray(work, to + 3 * toGap);
    oddY.fma(plus, evenY).intoArray(work, to + 3 * toGap + LANES);
    oddX.fma(plus, evenX).intoArray(work, to + 7 * toGap);
    oddY.fma(minus, evenY).intoArray(work, to + 7 * toGap + LANES);
  }

  /** The factors exp(2πi k m / (8 × count)), for each butterfly m and each input k from 0 to 7. */
  private static float[] twiddles(int count) {
    float[] table = new float[16 * count];
    for (int i = 0; i < 8 * count; i++) {
      int turns = (i / 8) * (i % 8);
      table[2 * i] = (float) Math.cos(Math.PI * turns / (4 * count));
      table[2 * i + 1] = (float) Math.sin(Math.PI * turns / (4 * count));
    }
    return table;
  }
}
