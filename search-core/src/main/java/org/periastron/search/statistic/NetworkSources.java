package org.periastron.search.statistic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.search.detector.Interferometer;

/**
 * What a coherent score knows of one combination of detectors, before it has seen any peak.
 *
 * @param sample null for one detector, or if a site is unknown
 * @param volume V: the volume that the detectors see together, over the volume of one detector
 * @param most the upper bound on the score
 */
record NetworkSources(int detectors, @Nullable SourceSample sample, double volume, double most) {
  /** For each detector after the first, this is added to the mean fit. */
  private static final double WORST = 1e-4;

  /** The fit for each detector after the first if a site is unknown: about the mean for signals. */
  private static final double UNKNOWN = Math.exp(-5);

  /** {@code best} bounds the mean fit, for each detector after the first. */
  static NetworkSources of(List<String> names, double best) {
    int n = names.size();
    SourceSample sample =
        n > 1 && names.stream().allMatch(Interferometer::isKnown)
            ? SourceSample.of(names.stream().map(Interferometer::named).toList())
            : null;
    double volume = sample == null ? Math.pow(n, 1.5) : sample.volume;
    return new NetworkSources(n, sample, volume, Math.log(volume) + (n - 1) * Math.log(best));
  }

  /** ln (V × the mean fit over the sample), within its bounds. */
  double score(double meanFit) {
    return Math.min(most, Math.log(volume * (meanFit + Math.pow(WORST, detectors - 1))));
  }

  double scoreWithNoSample() {
    return Math.log(volume) + (detectors - 1) * Math.log(UNKNOWN);
  }
}
