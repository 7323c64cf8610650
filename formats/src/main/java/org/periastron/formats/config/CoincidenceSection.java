package org.periastron.formats.config;

import org.periastron.formats.text.Words;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;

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
            .get("coincidence.statistic", CoincidenceSection::statistic)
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
    return entries
        .get(FROZEN, word -> Words.isSecond("freeze_noise_model", word, "false", "true"))
        .orElse(false);
  }

  private static Statistic statistic(String word) {
    return Words.isSecond(
            "statistic", word, Statistic.LIKELIHOOD_RATIO.toString(), Statistic.GAUSSIAN.toString())
        ? Statistic.GAUSSIAN
        : Statistic.LIKELIHOOD_RATIO;
  }
}
