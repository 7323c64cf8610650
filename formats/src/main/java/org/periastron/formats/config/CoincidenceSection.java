package org.periastron.formats.config;

import static org.periastron.search.Statistic.GAUSSIAN;
import static org.periastron.search.Statistic.LIKELIHOOD_RATIO;

import org.periastron.search.SearchSettings;

/** The coincidence section of the configuration. */
final class CoincidenceSection {
  static final String NOISE_MODEL = "coincidence.noise_model";
  static final String FROZEN = "coincidence.freeze_noise_model";

  private CoincidenceSection() {}

  /** Some settings, with this section's. */
  static SearchSettings read(Entries entries, SearchSettings rest) {
    SearchSettings search = entries.list("coincidence.detectors", rest::withDetectors).orElse(rest);
    search = entries.integer("coincidence.time_slides", search::withTimeSlides).orElse(search);
    search =
        entries
            .number("coincidence.cluster_window_seconds", search::withCandidateWindow)
            .orElse(search);
    search = entries.number("coincidence.deadline_seconds", search::withDeadline).orElse(search);
    search =
        entries.integer("coincidence.longest_lead_seconds", search::withLongestLead).orElse(search);
    search =
        entries
            .isSecond("coincidence.statistic", LIKELIHOOD_RATIO.toString(), GAUSSIAN.toString())
            .map(gaussian -> gaussian ? GAUSSIAN : LIKELIHOOD_RATIO)
            .map(search::withStatistic)
            .orElse(search);
    search = entries.number("coincidence.circular_share", search::withCircularShare).orElse(search);
    search = entries.number("coincidence.quiet_peaks_hz", search::withQuietPeakRate).orElse(search);
    search =
        entries.number("coincidence.background_days", search::withBackgroundDays).orElse(search);
    search =
        entries.number("coincidence.signals_per_year", search::withSignalsPerYear).orElse(search);
    return entries
        .number("coincidence.significant_far_hz", search::withSignificantRate)
        .orElse(search);
  }

  static boolean isFrozen(Entries entries) {
    return entries.isSecond(FROZEN, "false", "true").orElse(false);
  }
}
