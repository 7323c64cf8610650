package org.periastron.waveform.bank;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A slice of a region in chirp mass and eccentricity, which is offered templates until it is full.
 * A bank is far denser in some places than in others; with one count for all of it, the sparse
 * places would soak up proposals and the dense ones be left with holes.
 */
final class Stratum {
  /** A stratum is full once no more than this share of its latest proposals were needed. */
  private static final double UNCOVERED = 0.02;

  private static final int FEWEST_JUDGED = 200;
  private static final int SMALLEST_BATCH = 20;
  private static final int LARGEST_BATCH = 200;

  private final Range chirp;
  private final Range eccentricity;
  private final SplittableRandom random;
  private final BitSet accepted = new BitSet();
  private int proposed;

  /** The ranges are along the axes of the region's unit cube. */
  Stratum(Range chirp, Range eccentricity, SplittableRandom random) {
    this.chirp = chirp;
    this.eccentricity = eccentricity;
    this.random = random;
  }

  /** The next points to try: few enough that they seldom cover one another. */
  List<double[]> batch() {
    int size = Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, accepted.cardinality() / 4));
    return Stream.generate(
            () ->
                new double[] {
                  chirp.at(random.nextDouble()),
                  random.nextDouble(),
                  random.nextDouble(),
                  random.nextDouble(),
                  eccentricity.at(random.nextDouble())
                })
        .limit(size)
        .toList();
  }

  void record(boolean needed) {
    accepted.set(proposed++, needed);
  }

  boolean isFull() {
    int judged = Math.max(FEWEST_JUDGED, accepted.cardinality());
    return proposed >= judged
        && accepted.get(proposed - judged, proposed).cardinality() <= UNCOVERED * judged;
  }
}
