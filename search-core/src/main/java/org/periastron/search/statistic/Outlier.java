package org.periastron.search.statistic;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.periastron.search.strain.GpsTime;

/**
 * A second in which a detector had a peak that Gaussian noise would seldom give. {@link
 * GlitchRates} are learned from outliers.
 *
 * @param detector its index in the network, plus {@link GlitchRates#FLAGGED} in flagged time
 * @param bin of the peak's template, or {@link #PULSE}
 * @param excess the highest {@link NoiseTerms#excess} in that second and bin
 */
public record Outlier(long second, int detector, int bin, float excess) {
  /** Stands for the bin of a peak that looks like a pulse. */
  public static final int PULSE = -1;

  /** Among outliers of the same second, detector and bin, only the highest excess counts. */
  private static final Comparator<Outlier> PLACE =
      Comparator.comparingLong(Outlier::second)
          .thenComparingInt(Outlier::detector)
          .thenComparingInt(Outlier::bin);

  /** Empty for an ordinary peak. */
  public static Optional<Outlier> of(ScoredPeak peak) {
    NoiseTerms noise = peak.noise();
    if (noise == null || peak.isQuiet()) {
      return Optional.empty();
    }
    long second = new GpsTime(peak.time()).seconds();
    return noise.look() == NoiseTerms.Look.PULSE
        ? Optional.of(new Outlier(second, peak.detector(), PULSE, 0))
        : noise.excess() > 0
            ? Optional.of(new Outlier(second, peak.detector(), noise.bin(), noise.excess()))
            : Optional.empty();
  }

  /**
   * The highest outlier of each second, detector and bin, in order of time. The result is the same
   * for any order or grouping of the input.
   */
  public static List<Outlier> distinct(Collection<Outlier> outliers) {
    Map<Outlier, Outlier> highest = new TreeMap<>(PLACE);
    outliers.forEach(each -> highest.merge(each, each, (a, b) -> a.excess >= b.excess ? a : b));
    return List.copyOf(highest.values());
  }
}
