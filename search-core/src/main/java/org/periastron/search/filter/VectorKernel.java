package org.periastron.search.filter;

import static org.periastron.search.filter.Tiling.BINS;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API, with a different template in each lane.
 *
 * <p>The work array has one slot for each bin: a vector of real parts, then one of imaginary parts.
 * Lanes never mix, so the transform is a scalar one written with vectors, with no shuffles, and is
 * the same for any width. It decimates in frequency and in place, which leaves sample n in the slot
 * whose number is n with its bits reversed.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int SLOT = 2 * LANES;

  /** A transform of this many slots fits the first-level cache, so it is finished in one visit. */
  private static final int CACHED = 128;

  /** exp(2πi k / BINS), as cosine then sine. */
  private static final float[] TWIDDLES = twiddles();

  private final float[] work = new float[BINS * SLOT];

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void correlate(TemplateGroup group, float[][] blocks) {
    Arrays.fill(work, 0);
    int at = 0;
    for (int p = 0; p < group.firstBin.length; p++) {
      accumulate(group.coefficients, at, blocks[p], group.firstBin[p], group.binCount[p]);
      at += group.binCount[p] * SLOT;
    }
    for (int size = BINS; size > CACHED; size /= 4) {
      radix4(0, BINS, size);
    }
    for (int from = 0; from < BINS; from += CACHED) {
      for (int size = CACHED; size > 2; size /= 4) {
        radix4(from, from + CACHED, size);
      }
      radix2(from, from + CACHED);
    }
  }

  @Override
  public int findAbove(float[] floors, int[] samples) {
    FloatVector floor = FloatVector.fromArray(SPECIES, floors, 0);
    int count = 0;
    // The even slots hold the first half of the samples.
    for (int slot = 0; slot < BINS; slot += 2) {
      FloatVector re = load(slot * SLOT);
      FloatVector im = load(slot * SLOT + LANES);
      if (floor.lt(re.mul(re).add(im.mul(im))).anyTrue()) {
        samples[count++] = reversed(slot);
      }
    }
    FloatVector re = load(SLOT);
    FloatVector im = load(SLOT + LANES);
    if (floor.lt(re.mul(re).add(im.mul(im))).anyTrue()) {
      samples[count++] = Tiling.SNR_RATE;
    }
    return count;
  }

  @Override
  public float real(int lane, int sample) {
    return work[reversed(sample) * SLOT + lane];
  }

  @Override
  public float imaginary(int lane, int sample) {
    return work[reversed(sample) * SLOT + LANES + lane];
  }

  private void accumulate(float[] coefficients, int from, float[] block, int firstBin, int bins) {
    for (int i = 0; i < bins; i++) {
      int bin = firstBin + i;
      FloatVector dataRe = FloatVector.broadcast(SPECIES, block[2 * bin]);
      FloatVector dataIm = FloatVector.broadcast(SPECIES, block[2 * bin + 1]);
      FloatVector re = FloatVector.fromArray(SPECIES, coefficients, from + i * SLOT);
      FloatVector im = FloatVector.fromArray(SPECIES, coefficients, from + i * SLOT + LANES);
      int at = bin * SLOT;
      load(at).add(re.mul(dataRe).sub(im.mul(dataIm))).intoArray(work, at);
      load(at + LANES).add(re.mul(dataIm).add(im.mul(dataRe))).intoArray(work, at + LANES);
    }
  }

  /** Splits each transform of {@code size} slots in a range into four of a quarter that size. */
  private void radix4(int from, int to, int size) {
    int quarter = size / 4;
    int gap = quarter * SLOT;
    int turn = 2 * (BINS / size);
    for (int butterfly = 0; butterfly < (to - from) / 4; butterfly++) {
      int k = butterfly & (quarter - 1);
      int a = (from + 4 * (butterfly - k) + k) * SLOT;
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
      FloatVector cos = FloatVector.broadcast(SPECIES, TWIDDLES[2 * k * turn]);
      FloatVector sin = FloatVector.broadcast(SPECIES, TWIDDLES[2 * k * turn + 1]);
      re.mul(cos).sub(im.mul(sin)).intoArray(work, b);
      re.mul(sin).add(im.mul(cos)).intoArray(work, b + LANES);
      re = evenDiffRe.sub(oddDiffIm);
      im = evenDiffIm.add(oddDiffRe);
      cos = FloatVector.broadcast(SPECIES, TWIDDLES[k * turn]);
      sin = FloatVector.broadcast(SPECIES, TWIDDLES[k * turn + 1]);
      re.mul(cos).sub(im.mul(sin)).intoArray(work, c);
      re.mul(sin).add(im.mul(cos)).intoArray(work, c + LANES);
      re = evenDiffRe.add(oddDiffIm);
      im = evenDiffIm.sub(oddDiffRe);
      cos = FloatVector.broadcast(SPECIES, TWIDDLES[3 * k * turn]);
      sin = FloatVector.broadcast(SPECIES, TWIDDLES[3 * k * turn + 1]);
      re.mul(cos).sub(im.mul(sin)).intoArray(work, d);
      re.mul(sin).add(im.mul(cos)).intoArray(work, d + LANES);
    }
  }

  private void radix2(int from, int to) {
    for (int at = from * SLOT; at < to * SLOT; at += 2 * SLOT) {
      FloatVector aRe = load(at);
      FloatVector aIm = load(at + LANES);
      FloatVector bRe = load(at + SLOT);
      FloatVector bIm = load(at + SLOT + LANES);
      aRe.add(bRe).intoArray(work, at);
      aIm.add(bIm).intoArray(work, at + LANES);
      aRe.sub(bRe).intoArray(work, at + SLOT);
      aIm.sub(bIm).intoArray(work, at + SLOT + LANES);
    }
  }

  private FloatVector load(int index) {
    return FloatVector.fromArray(SPECIES, work, index);
  }

  /** The low bits of n, in reverse order. */
  private static int reversed(int n) {
    return Integer.reverse(n) >>> (Integer.numberOfLeadingZeros(BINS) + 1);
  }

  private static float[] twiddles() {
    float[] table = new float[2 * BINS];
    for (int k = 0; k < BINS; k++) {
      table[2 * k] = (float) Math.cos(2 * Math.PI * k / BINS);
      table[2 * k + 1] = (float) Math.sin(2 * Math.PI * k / BINS);
    }
    return table;
  }
}
