package org.periastron.cli.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.message.SearchResults;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.Trigger;

/**
 * What a report shows of the folder of a search.
 *
 * @param triggers by detector, loudest first; thinned if there are very many
 * @param candidates the best, from the best down
 * @param singles the same for singles
 * @param warnings and for early warnings; empty if there is no file of them
 * @param measurements of the candidates and the singles, by id
 * @param candidateCount empty if there is no file of candidates
 */
record Findings(
    Map<String, List<Trigger>> triggers,
    long triggerCount,
    List<Candidate> candidates,
    List<Candidate> singles,
    Optional<List<Candidate>> warnings,
    OptionalLong candidateCount,
    Optional<RunSummary> summary,
    Map<String, Measurement> measurements) {
  private static final int MOST_CANDIDATES = 500;

  static Findings of(SearchResults results) {
    Path folder = results.folder();
    Map<String, TriggerSample> samples = new TreeMap<>();
    results.triggerCounts().keySet().forEach(name -> samples.put(name, new TriggerSample()));
    results
        .triggers()
        .forEach(
            trigger ->
                samples
                    .computeIfAbsent(trigger.detector(), name -> new TriggerSample())
                    .add(trigger));
    Map<String, List<Trigger>> triggers = new TreeMap<>();
    samples.forEach((detector, sample) -> triggers.put(detector, sample.shown()));

    NavigableSet<Candidate> best = new TreeSet<>(Candidate.BEST_FIRST);
    NavigableSet<Candidate> singles = new TreeSet<>(Candidate.BEST_FIRST);
    LongAdder coincident = new LongAdder();
    results
        .candidates()
        .forEach(
            candidate -> {
              keep(candidate, candidate.isSingle() ? singles : best);
              coincident.add(candidate.isSingle() ? 0 : 1);
            });
    NavigableSet<Candidate> warnings = new TreeSet<>(Candidate.BEST_FIRST);
    results.warnings().forEach(warning -> keep(warning, warnings));
    return new Findings(
        triggers,
        results.triggerCounts().values().stream().mapToLong(Long::longValue).sum(),
        List.copyOf(best),
        List.copyOf(singles),
        Optional.of(List.copyOf(warnings))
            .filter(all -> Files.exists(folder.resolve(ResultFiles.WARNINGS))),
        Files.exists(folder.resolve(ResultFiles.CANDIDATES))
            ? OptionalLong.of(coincident.sum())
            : OptionalLong.empty(),
        results.summary(),
        ResultFiles.readMeasurements(
            folder, Stream.concat(best.stream(), singles.stream()).toList()));
  }

  private static void keep(Candidate candidate, NavigableSet<Candidate> best) {
    best.add(candidate);
    if (best.size() > MOST_CANDIDATES) {
      best.pollLast();
    }
  }

  Optional<Measurement> measurement(Candidate candidate) {
    return Optional.ofNullable(measurements.get(candidate.id()));
  }

  List<RunSummary.Detector> detectors() {
    return summary.map(RunSummary::detectors).orElse(List.of());
  }

  Stream<Trigger> allTriggers() {
    return triggers.values().stream().flatMap(List::stream);
  }
}
