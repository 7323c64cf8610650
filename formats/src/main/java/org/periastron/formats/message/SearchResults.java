package org.periastron.formats.message;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.Trigger;

/**
 * The results in the folder of a search, checked once for the exports and the report alike.
 *
 * @param summary empty for a folder of messages saved from Kafka
 * @param triggerCounts by detector, with 0 for one that was searched and has no triggers
 */
public record SearchResults(
    Path folder,
    Optional<RunSummary> summary,
    DistinctMessages<Trigger> triggers,
    Map<String, Long> triggerCounts,
    DistinctMessages<Candidate> candidates,
    DistinctMessages<Candidate> warnings) {
  /** Reads every file through, and so refuses one that is damaged. */
  public static SearchResults read(Path folder) {
    Optional<RunSummary> summary = ResultFiles.readSummary(folder);
    Map<String, Long> counts = new TreeMap<>();
    Consumer<Trigger> count = trigger -> counts.merge(trigger.detector(), 1L, Long::sum);
    DistinctMessages<Trigger> triggers = DistinctMessages.triggers(folder, count);
    if (!triggers.isInOrder()) {
      // Repeats may have been counted.
      counts.clear();
      triggers.forEach(count);
    }
    summary.ifPresent(run -> run.detectors().forEach(one -> counts.putIfAbsent(one.name(), 0L)));
    return new SearchResults(
        folder,
        summary,
        triggers,
        counts,
        DistinctMessages.candidates(folder),
        DistinctMessages.warnings(folder));
  }
}
