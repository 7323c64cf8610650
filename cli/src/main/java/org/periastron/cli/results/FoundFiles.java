package org.periastron.cli.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.periastron.formats.message.ResultFiles;
import org.periastron.search.SearchSettings;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.Trigger;

/** The files that a search's messages are collected into. */
public final class FoundFiles implements AutoCloseable {
  /** The names that they have if the search does not finish. */
  public static final List<String> PARTIAL =
      Stream.of(
              ResultFiles.TRIGGERS,
              ResultFiles.CANDIDATES,
              ResultFiles.SINGLES,
              ResultFiles.WARNINGS,
              ResultFiles.MEASUREMENTS)
          .map(FoundFiles::partial)
          .toList();

  final TriggerFile triggers;
  final CandidateFile candidates;
  final CandidateFile singles;
  final CandidateFile warnings;
  final MeasurementFile measurements;
  private final List<Spool> spools = new ArrayList<>();
  private final Path folder;
  private final boolean warns;

  /**
   * The head of a search's results, each from the best down, and those candidates' measurements by
   * id.
   */
  public record Best(
      List<Trigger> triggers,
      List<Candidate> candidates,
      List<Candidate> singles,
      List<Candidate> warnings,
      Map<String, Measurement> measurements) {}

  /**
   * Until they are complete, the messages wait in another folder.
   *
   * @param saved what {@link #save} gave in the search that this one carries on; empty for a new
   *     one
   */
  public FoundFiles(
      Path folder,
      List<String> detectors,
      Path waiting,
      SearchSettings settings,
      Map<String, Long> saved)
      throws IOException {
    this.folder = folder;
    warns = !settings.warningSeconds().isEmpty();
    Map<String, Spool> byDetector = new TreeMap<>();
    for (String detector : detectors) {
      byDetector.put(detector, spool(waiting, detector, saved));
    }
    triggers = new TriggerFile(folder, byDetector, settings.coverage());
    candidates =
        new CandidateFile(
            folder.resolve(ResultFiles.CANDIDATES), spool(waiting, "candidates", saved));
    singles =
        new CandidateFile(folder.resolve(ResultFiles.SINGLES), spool(waiting, "singles", saved));
    warnings =
        new CandidateFile(folder.resolve(ResultFiles.WARNINGS), spool(waiting, "warnings", saved));
    measurements =
        new MeasurementFile(
            folder.resolve(ResultFiles.MEASUREMENTS), spool(waiting, "measurements", saved));
  }

  /** The name that a file has if its search does not finish. */
  static String partial(String name) {
    return name.replace(".jsonl", ".partial.jsonl");
  }

  /** Puts the messages so far on the disk, and says how far they go. */
  public Map<String, Long> save() throws IOException {
    Map<String, Long> lengths = new TreeMap<>();
    for (Spool spool : spools) {
      lengths.put(spool.name(), spool.save());
    }
    return lengths;
  }

  /** Whether a candidate or a single has come with a best fit, and its measurement has not. */
  public boolean lacksAMeasurement() {
    return !(measurements.ids().containsAll(candidates.fitted())
        && measurements.ids().containsAll(singles.fitted()));
  }

  public void complete() {
    triggers.complete();
    candidates.complete();
    singles.complete();
    measurements.complete();
    if (warns) {
      warnings.complete();
    }
  }

  /** A line for each file, once they are complete. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    lines.add(line("Triggers", triggers.count(), ResultFiles.TRIGGERS));
    lines.add(line("Candidates", candidates.count(), ResultFiles.CANDIDATES));
    if (singles.count() > 0) {
      lines.add(line("Singles", singles.count(), ResultFiles.SINGLES));
    }
    if (warns) {
      lines.add(line("Warnings", warnings.count(), ResultFiles.WARNINGS));
    }
    if (!measurements.ids().isEmpty()) {
      lines.add(line("Measurements", measurements.ids().size(), ResultFiles.MEASUREMENTS));
    }
    return lines;
  }

  /** Once the files are complete. */
  public Best best() {
    List<Candidate> measured =
        Stream.concat(candidates.best().stream(), singles.best().stream()).toList();
    return new Best(
        triggers.loudest(),
        candidates.best(),
        singles.best(),
        warnings.best(),
        ResultFiles.readMeasurements(folder, measured));
  }

  @Override
  public void close() throws IOException {
    try {
      IOUtils.close(triggers, candidates, singles, warnings, measurements);
    } finally {
      IOUtils.close(spools.toArray(Spool[]::new));
    }
  }

  private String line(String kind, long count, String name) {
    return kind + ": " + count + ", in " + folder.resolve(name);
  }

  private Spool spool(Path waiting, String name, Map<String, Long> saved) throws IOException {
    Spool spool = new Spool(waiting.resolve(name + ".spool"), saved);
    spools.add(spool);
    return spool;
  }
}
