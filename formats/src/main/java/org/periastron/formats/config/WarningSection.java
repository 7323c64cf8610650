package org.periastron.formats.config;

import java.util.List;
import java.util.Optional;
import org.periastron.formats.text.Words;
import org.periastron.search.SearchSettings;

/** The early_warning section of the configuration. */
final class WarningSection {
  private static final List<Double> USUAL_SECONDS = List.of(60.0, 45.0, 30.0, 15.0, 10.0);

  private WarningSection() {}

  /** Some settings, with this section's. */
  static SearchSettings read(Entries entries, SearchSettings rest) {
    Optional<SearchSettings> listed =
        entries
            .list(
                "early_warning.seconds",
                words ->
                    rest.withWarningSeconds(
                        words.stream()
                            .map(word -> Words.decimal("a cut", word).doubleValue())
                            .toList()))
            .filter(some -> !some.warningSeconds().isEmpty());
    boolean on =
        entries.isSecond("early_warning.enabled", "false", "true").orElse(listed.isPresent());
    return on ? listed.orElseGet(() -> rest.withWarningSeconds(USUAL_SECONDS)) : rest;
  }
}
