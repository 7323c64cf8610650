package org.periastron.benchmarks.speed;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The limits, measured with the widest vectors. Each is the best of several tries. */
final class VectorLimits implements Limits {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int CHUNK = 1 << 16;
  private static final int CHUNKS = 2048;

  private final float[] memory = new float[CHUNK * CHUNKS];
  private final float[] kept = new float[8 * LANES];

  @Override
  public double bytesPerNanosecond() {
    return (double) Float.BYTES * memory.length / quickest(this::read);
  }

  @Override
  public double operationsPerNanosecond() {
    return 2.0 * 8 * CHUNK * CHUNKS / quickest(chunk -> multiplyAndAdd());
  }

  private static double quickest(IntConsumer chunk) {
    return LongStream.range(0, 5)
        .map(
            trial -> {
              long began = System.nanoTime();
              IntStream.range(0, CHUNKS).forEach(chunk);
              return System.nanoTime() - began;
            })
        .asDoubleStream()
        .min()
        .orElseThrow();
  }

  private void read(int chunk) {
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int i = chunk * CHUNK; i < (chunk + 1) * CHUNK; i += LANES) {
      sum = sum.add(FloatVector.fromArray(SPECIES, memory, i));
    }
    sum.intoArray(kept, 0);
  }

  /** Eight chains keep two units busy through a latency of four cycles. */
  private void multiplyAndAdd() {
    FloatVector x = FloatVector.broadcast(SPECIES, 0.5f);
    FloatVector a = FloatVector.fromArray(SPECIES, kept, 0);
    FloatVector b = a.add(1);
    FloatVector c = a.add(2);
    FloatVector d = a.add(3);
    FloatVector e = a.add(4);
    FloatVector f = a.add(5);
    FloatVector g = a.add(6);
    FloatVector h = a.add(7);
    for (int i = 0; i < CHUNK; i += LANES) {
      a = x.fma(x, a);
      b = x.fma(x, b);
      c = x.fma(x, c);
      d = x.fma(x, d);
      e = x.fma(x, e);
      f = x.fma(x, f);
      g = x.fma(x, g);
      h = x.fma(x, h);
    }
    a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).intoArray(kept, LANES);
  }
}
