package org.periastron.search.filter;

import static org.periastron.search.template.Partitioning.BINS;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.periastron.search.template.Partitioning;
import org.periastron.search.template.TemplateGroup;

/**
 * The kernel on the Vector API, with a different template in each lane.
 *
 * <p>The work array has one slot for each bin: a vector of real parts, then one of imaginary parts.
 * Lanes never mix, so the transform is a scalar one written with vectors, with no shuffles, and is
 * the same for any width. It is a radix-4 Cooley-Tukey transform that decimates in frequency and in
 * place, which leaves sample n in the slot whose number is n with its bits reversed. The last step,
 * a sum or difference of two neighbouring slots, is left to whatever reads a sample.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> PACKED = SPECIES.withLanes(int.class);
  private static final int LANES = SPECIES.length();
  private static final int SLOT = 2 * LANES;

  /** A transform of this many slots fits the first-level cache, so it is finished in one visit. */
  private static final int CACHED = 128;

  /**
   * By the log of a transform's size: for each k, exp(2πi m k / size) for m = 1, 2, 3, as cosine
   * then sine.
   */
  private static final float[][] TWIDDLES =
      IntStream.rangeClosed(0, Integer.numberOfTrailingZeros(BINS))
          .mapToObj(log -> twiddles(1 << log))
          .toArray(float[][]::new);

  /** For each sample, the first of its two slots. */
  private static final int[] SLOTS = IntStream.range(0, BINS).map(n -> reversed(n) & ~1).toArray();

  /**
   * The origin is chosen again after this many groups, since the collector may have moved the
   * array.
   */
  private static final int ALIGN_EVERY = 256;

  private final float[] work = new float[BINS * SLOT + LANES];
  private final float[] powers = new float[LANES];

  /** Where slot 0 starts in the work array. It changes the speed and nothing else. */
  private int origin;

  private int groups;

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public int correlate(TemplateGroup group, BlockColumns data, float[] bounds, int[] loud) {
    if (groups++ % ALIGN_EVERY == 0) {
      align();
    }
    sumProducts(group, data);
    Arrays.fill(work, origin + group.stopBin() * SLOT, work.length, 0);
    int count = 0;
    radix4(0, BINS);
    for (int quarter = 0; quarter < BINS; quarter += BINS / 4) {
      radix4(quarter, BINS / 4);
      for (int from = quarter; from < quarter + BINS / 4; from += CACHED) {
        radix4(from, CACHED);
        for (int part = from; part < from + CACHED; part += CACHED / 4) {
          radix4(part, CACHED / 4);
        }
        for (int part = from; part < from + CACHED; part += 8) {
          radix4(part, 8);
        }
        count = findLoud(from, bounds, loud, count);
      }
    }
    for (int lane = 0; lane < LANES; lane++) {
      float re = real(lane, Partitioning.SNR_RATE);
      float im = imaginary(lane, Partitioning.SNR_RATE);
      powers[lane] = re * re + im * im;
    }
    return listLoud(Partitioning.SNR_RATE, bounds, loud, count);
  }

  @Override
  public float real(int lane, int sample) {
    return read(lane, sample);
  }

  @Override
  public float imaginary(int lane, int sample) {
    return read(LANES + lane, sample);
  }

  private float read(int place, int sample) {
    int at = origin + SLOTS[sample & (BINS - 1)] * SLOT + place;
    return (sample & BINS / 2) == 0 ? work[at] + work[at + SLOT] : work[at] - work[at + SLOT];
  }

  /**
   * A vector that straddles two cache lines makes the whole filter half as slow again, and Java
   * does not say where an array is. So each origin is tried for a moment, and the quickest is
   * taken.
   */
  private void align() {
    long quickest = Long.MAX_VALUE;
    // An array's elements start at a multiple of 8 bytes. The best of four tries shrugs off an
    // interrupt.
    for (int trial = 0; trial < 4 * LANES; trial += 2) {
      long began = System.nanoTime();
      clear(trial % LANES);
      long taken = System.nanoTime() - began;
      if (taken < quickest) {
        quickest = taken;
        origin = trial % LANES;
      }
    }
  }

  private void clear(int from) {
    for (int i = 0; i < 1024; i++) {
      FloatVector.zero(SPECIES).intoArray(work, from + (i & 63) * SLOT);
    }
  }

  private void sumProducts(TemplateGroup group, BlockColumns data) {
    int[] coefficients = group.coefficients;
    float[] values = data.values;
    int at = 0;
    for (int bin = 0; bin < group.stopBin(); bin++) {
      FloatVector sumRe = FloatVector.zero(SPECIES);
      FloatVector sumIm = FloatVector.zero(SPECIES);
      int from = data.start[bin] + 2 * group.firstPartition[bin];
      for (int i = from, stop = from + 2 * group.partitionCount[bin];
          i != stop;
          i += 2, at += LANES) {
        IntVector packed = IntVector.fromArray(PACKED, coefficients, at);
        FloatVector re = packed.and(TemplateGroup.TOP_HALF).reinterpretAsFloats();
        FloatVector im =
            packed.lanewise(VectorOperators.LSHL, TemplateGroup.HALF).reinterpretAsFloats();
        FloatVector dataRe = FloatVector.broadcast(SPECIES, values[i]);
        FloatVector dataIm = FloatVector.broadcast(SPECIES, values[i + 1]);
        sumRe = sumRe.add(re.mul(dataRe).sub(im.mul(dataIm)));
        sumIm = sumIm.add(re.mul(dataIm).add(im.mul(dataRe)));
      }
      sumRe.intoArray(work, origin + bin * SLOT);
      sumIm.intoArray(work, origin + bin * SLOT + LANES);
    }
  }

  /**
   * Looks through the slots that have just been finished. A sum of two is a sample of the stride.
   */
  private int findLoud(int from, float[] bounds, int[] loud, int before) {
    int count = before;
    for (int slot = from; slot < from + CACHED; slot += 2) {
      int at = origin + slot * SLOT;
      FloatVector re = load(at).add(load(at + SLOT));
      FloatVector im = load(at + LANES).add(load(at + SLOT + LANES));
      FloatVector power = re.mul(re).add(im.mul(im));
      if (FloatVector.fromArray(SPECIES, bounds, 0).lt(power).anyTrue()) {
        power.intoArray(powers, 0);
        count = listLoud(reversed(slot), bounds, loud, count);
      }
    }
    return count;
  }

  private int listLoud(int sample, float[] bounds, int[] loud, int before) {
    int count = before;
    for (int lane = 0; lane < LANES; lane++) {
      if (powers[lane] > bounds[lane]) {
        loud[count++] = lane * BINS + sample;
      }
    }
    return count;
  }

  /** Splits the transform of {@code size} slots into four of a quarter that size. */
  private void radix4(int from, int size) {
    int gap = size / 4 * SLOT;
    int first = origin + from * SLOT;
    float[] twiddles = TWIDDLES[Integer.numberOfTrailingZeros(size)];
    for (int k = 0; k < size / 4; k++) {
      int a = first + k * SLOT;
      int b = a + gap;
      int c = b + gap;
      int d = c + gap;
      FloatVector aRe = load(a);
      FloatVector aIm = load(a + LANES);
      FloatVector bRe = load(b);
      FloatVector bIm = load(b + LANES);
      FloatVector cRe = load(c);
      FloatVector cIm = load(c + LANES);
      FloatVector dRe = load(d);
      FloatVector dIm = load(d + LANES);
      FloatVector evenSumRe = aRe.add(cRe);
      FloatVector evenSumIm = aIm.add(cIm);
      FloatVector evenDiffRe = aRe.sub(cRe);
      FloatVector evenDiffIm = aIm.sub(cIm);
      FloatVector oddSumRe = bRe.add(dRe);
      FloatVector oddSumIm = bIm.add(dIm);
      FloatVector oddDiffRe = bRe.sub(dRe);
      FloatVector oddDiffIm = bIm.sub(dIm);
      evenSumRe.add(oddSumRe).intoArray(work, a);
      evenSumIm.add(oddSumIm).intoArray(work, a + LANES);
      // Written out three times: a vector passed to a method that is not inlined is boxed.
      FloatVector re = evenSumRe.sub(oddSumRe);
      FloatVector im = evenSumIm.sub(oddSumIm);
      FloatVector cos = FloatVector.broadcast(SPECIES, twiddles[6 * k + 2]);
      FloatVector sin = FloatVector.broadcast(SPECIES, twiddles[6 * k + 3]);
      re.mul(cos).sub(im.mul(sin)).intoArray(work, b);
      re.mul(sin).add(im.mul(cos)).intoArray(work, b + LANES);
      re = evenDiffRe.sub(oddDiffIm);
      im = evenDiffIm.add(oddDiffRe);
      cos = FloatVector.broadcast(SPECIES, twiddles[6 * k]);
      sin = FloatVector.broadcast(SPECIES, twiddles[6 * k + 1]);
      re.mul(cos).sub(im.mul(sin)).intoArray(work, c);
      re.mul(sin).add(im.mul(cos)).intoArray(work, c + LANES);
      re = evenDiffRe.add(oddDiffIm);
      im = evenDiffIm.sub(oddDiffRe);
      cos = FloatVector.broadcast(SPECIES, twiddles[6 * k + 4]);
      sin = FloatVector.broadcast(SPECIES, twiddles[6 * k + 5]);
      re.mul(cos).sub(im.mul(sin)).intoArray(work, d);
      re.mul(sin).add(im.mul(cos)).intoArray(work, d + LANES);
    }
  }

  private FloatVector load(int index) {
    return FloatVector.fromArray(SPECIES, work, index);
  }

  /** The low bits of n, in reverse order. */
  private static int reversed(int n) {
    return Integer.reverse(n) >>> (Integer.numberOfLeadingZeros(BINS) + 1);
  }

  private static float[] twiddles(int size) {
    float[] table = new float[6 * (size / 4)];
    for (int i = 0; i < table.length / 2; i++) {
      int turns = (i / 3) * (i % 3 + 1);
      table[2 * i] = (float) Math.cos(2 * Math.PI * turns / size);
      table[2 * i + 1] = (float) Math.sin(2 * Math.PI * turns / size);
    }
    return table;
  }
}
