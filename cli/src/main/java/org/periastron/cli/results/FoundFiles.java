package org.periastron.cli.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.IOUtils;
import org.periastron.formats.message.ResultFiles;

/** The files that a search's messages are collected into. */
public final class FoundFiles implements AutoCloseable {
  /** The names that they have if the search does not finish. */
  public static final List<String> PARTIAL =
      List.of(
          TriggerFile.PARTIAL,
          CandidateFile.partial(ResultFiles.CANDIDATES),
          CandidateFile.partial(ResultFiles.SINGLES),
          CandidateFile.partial(ResultFiles.WARNINGS));

  private final List<Spool> spools = new ArrayList<>();
  private final TriggerFile triggers;
  private final CandidateFile candidates;
  private final CandidateFile singles;
  private final CandidateFile warnings;
  private final boolean warns;

  /**
   * Until they are complete, the messages wait in another folder.
   *
   * @param warns whether the search has early warning. Only then does it have a file for that.
   * @param saved what {@link #save} gave in the search that this one carries on; empty for a new
   *     one
   */
  public FoundFiles(
      Path folder, List<String> detectors, Path waiting, boolean warns, Map<String, Long> saved)
      throws IOException {
    this.warns = warns;
    Map<String, Spool> byDetector = new TreeMap<>();
    for (String detector : detectors) {
      byDetector.put(detector, spool(waiting, detector, saved));
    }
    triggers = new TriggerFile(folder, byDetector);
    candidates =
        new CandidateFile(
            folder.resolve(ResultFiles.CANDIDATES), spool(waiting, "candidates", saved));
    singles =
        new CandidateFile(folder.resolve(ResultFiles.SINGLES), spool(waiting, "singles", saved));
    warnings =
        new CandidateFile(folder.resolve(ResultFiles.WARNINGS), spool(waiting, "warnings", saved));
  }

  public TriggerFile triggers() {
    return triggers;
  }

  public CandidateFile candidates() {
    return candidates;
  }

  public CandidateFile singles() {
    return singles;
  }

  public CandidateFile warnings() {
    return warnings;
  }

  /** Puts the messages so far on the disk, and says how far they go. */
  public Map<String, Long> save() throws IOException {
    Map<String, Long> lengths = new TreeMap<>();
    for (Spool spool : spools) {
      lengths.put(spool.name(), spool.save());
    }
    return lengths;
  }

  public void complete() {
    triggers.complete();
    candidates.complete();
    singles.complete();
    if (warns) {
      warnings.complete();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      IOUtils.close(triggers, candidates, singles, warnings);
    } finally {
      IOUtils.close(spools.toArray(Spool[]::new));
    }
  }

  private Spool spool(Path waiting, String name, Map<String, Long> saved) throws IOException {
    Spool spool = new Spool(waiting.resolve(name + ".spool"), saved);
    spools.add(spool);
    return spool;
  }
}
