package org.periastron.cli.upload;

import java.util.List;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.Seconds;

/** What GWCelery, which makes alerts of GraceDB's events, heeds in an event. */
final class GwCelery {
  /**
   * The rates at which GWCelery 3.0 does more, in hertz: a superevent, a less significant alert,
   * and a significant alert, which is one a month over the number of pipelines.
   */
  private static final List<Double> THRESHOLDS =
      List.of(1 / 3600.0, 2 / Seconds.DAY, 1 / (7 * 30 * Seconds.DAY));

  private static final List<Double> WARNING_THRESHOLDS =
      List.of(1 / 3600.0, 1 / (4 * 30 * Seconds.DAY));

  /** GWCelery passes over any event that has a row of this detector. */
  static final String KAGRA = "K1";

  private static final double NEEDED_SNR = 4.5;

  private GwCelery() {}

  /** Whether a change from one rate to another, in hertz, would make it do more. */
  static boolean passesAThreshold(Candidate candidate, double before, double now) {
    return (candidate.isWarning() ? WARNING_THRESHOLDS : THRESHOLDS)
        .stream().anyMatch(threshold -> before > threshold && now <= threshold);
  }

  /** Whether KAGRA has a real part in a candidate, and not only the noise that was followed up. */
  static boolean needsKagra(Candidate candidate) {
    return candidate.triggers().stream()
        .anyMatch(
            trigger ->
                trigger.detector().equals(KAGRA)
                    && (trigger.snr() >= NEEDED_SNR || candidate.isSingle()));
  }
}
