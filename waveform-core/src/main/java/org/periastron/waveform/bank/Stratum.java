package org.periastron.waveform.bank;

import java.util.ArrayList;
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
  private static final int MOST_CHIRP_STRATA = 32;
  private static final int ECCENTRICITY_STRATA = 3;

  /** A stratum needs 200 proposals to be judged; with fewer templates it would be overfilled. */
  private static final int TEMPLATES_PER_STRATUM = 60;

  private static final int FEWEST_JUDGED = 200;
  private static final int SMALLEST_BATCH = 20;
  private static final int LARGEST_BATCH = 200;

  private final Range chirp;
  private final Range eccentricity;
  private final SplittableRandom random;

  /** The stratum is full once no more than this share of its latest proposals were needed. */
  private final double uncovered;

  private final BitSet accepted = new BitSet();
  private int proposed;

  /** The ranges are along the axes of the region's unit cube. */
  private Stratum(Range chirp, Range eccentricity, SplittableRandom random, double uncovered) {
    this.uncovered = uncovered;
    this.chirp = chirp;
    this.eccentricity = eccentricity;
    this.random = random;
  }

  /** Divides a region that needs about {@code size} templates. */
  static List<Stratum> over(Region part, long size, long seed, double uncovered) {
    int across =
        size < 10 * TEMPLATES_PER_STRATUM || part.eccentricity().low() == part.eccentricity().high()
            ? 1
            : ECCENTRICITY_STRATA;
    int along =
        (int) Math.max(2, Math.min(MOST_CHIRP_STRATA, size / TEMPLATES_PER_STRATUM / across));
    SplittableRandom random = new SplittableRandom(seed);
    List<Stratum> strata = new ArrayList<>();
    for (int i = 0; i < along; i++) {
      for (int j = 0; j < across; j++) {
        strata.add(
            new Stratum(
                new Range((double) i / along, (i + 1.0) / along),
                new Range((double) j / across, (j + 1.0) / across),
                random.split(),
                uncovered));
      }
    }
    return strata;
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
        && accepted.get(proposed - judged, proposed).cardinality() <= uncovered * judged;
  }
}
