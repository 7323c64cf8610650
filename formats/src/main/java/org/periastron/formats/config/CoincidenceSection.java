package org.periastron.formats.config;

import java.util.List;
import org.periastron.formats.BadInputException;
import org.periastron.formats.message.NoiseModelMessages;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;

/** The coincidence section of the configuration. */
final class CoincidenceSection {
  static final String NOISE_MODEL = "coincidence.noise_model";
  static final String FROZEN = "coincidence.freeze_noise_model";

  private static final String STATISTIC = "coincidence.statistic";

  private CoincidenceSection() {}

  /**
   * A noise model brings its statistic, unless one is set. Whoever uses a bad model complains of
   * it.
   */
  static void layNoiseModelUnder(Entries entries) {
    try {
      entries
          .path(NOISE_MODEL)
          .flatMap(file -> NoiseModelMessages.read(file).statistic())
          .ifPresent(
              statistic -> entries.addDefault(STATISTIC, "the noise model", statistic.toString()));
    } catch (BadInputException unreadable) {
      return;
    }
  }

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
            .oneOf(
                STATISTIC,
                List.of(Statistic.COHERENT, Statistic.LIKELIHOOD_RATIO, Statistic.GAUSSIAN))
            .map(search::withStatistic)
            .orElse(search);
    search = entries.number("coincidence.circular_share", search::withCircularShare).orElse(search);
    search = entries.number("coincidence.quiet_peaks_hz", search::withQuietPeakRate).orElse(search);
    search =
        entries.number("coincidence.background_days", search::withBackgroundDays).orElse(search);
    search =
        entries.number("coincidence.signals_per_year", search::withSignalsPerYear).orElse(search);
    search =
        entries
            .isSecond("coincidence.measure", "false", "true")
            .map(search::withMeasurements)
            .orElse(search);
    return entries
        .number("coincidence.significant_far_hz", search::withSignificantRate)
        .orElse(search);
  }

  static boolean isFrozen(Entries entries) {
    return entries.isSecond(FROZEN, "false", "true").orElse(false);
  }
}
