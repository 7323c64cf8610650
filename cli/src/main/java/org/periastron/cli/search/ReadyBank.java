package org.periastron.cli.search;

import java.nio.file.Path;
import org.periastron.cli.terminal.Terminal;
import org.periastron.flink.EccentricSearch;
import org.periastron.flink.PlannedSearch;
import org.periastron.flink.job.SearchJob;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.search.detector.Interferometer;

/**
 * The bank of a search, placed or read, and known to fit in the heap.
 *
 * @param file the file that was given, or the one that a placed bank is saved in
 * @param templates how many are searched
 * @param slices how many subtasks filter them
 * @param seconds how far back in the strain any template reaches
 */
record ReadyBank(Path file, int templates, int slices, int seconds) {
  /** The name of a placed bank among the results. */
  static final String PLACED = "bank.csv";

  /** Whatever its size, a slice costs about as much as this many templates. */
  private static final int SMALLEST_SLICE = 400;

  /** A search that is resuming reads the bank that it placed before. */
  static ReadyBank prepare(
      SearchJob job, Config config, Path folder, boolean resuming, Terminal terminal) {
    Path placed = folder.resolve(PLACED);
    EccentricSearch search;
    try (Terminal.Bar bar = terminal.progress("Placing", job.expectedTemplates(), "")) {
      search = resuming ? job.prepareFrom(placed) : job.prepare(placed, bar::stepTo);
    }
    int slices =
        config
            .statedParallelism()
            .orElse(
                Math.max(1, Math.min(config.parallelism(), search.templates() / SMALLEST_SLICE)));
    try {
      search.requireHeapForAll(slices);
    } catch (IllegalArgumentException tooLarge) {
      throw new BadInputException(
          tooLarge.getMessage() + ". Options for Java go in PERIASTRON_JAVA_OPTS", tooLarge);
    }
    if (search.skippedTemplates() > 0) {
      terminal.note(
          (config.search().model().hasMerger()
                  ? "Templates skipped for a mass ratio over 18, or for ending below the band: "
                  : "Templates skipped as too heavy to have an inspiral in the band: ")
              + search.skippedTemplates());
    }
    config.search().detectors().stream()
        .filter(name -> !Interferometer.isKnown(name))
        .forEach(
            name ->
                terminal.note(
                    "The place of "
                        + name
                        + " is not known, so its triggers may be 43 ms from another detector's, and measurements leave it out"));
    return new ReadyBank(
        config.bank().orElse(placed),
        search.templates(),
        slices,
        PlannedSearch.longestSeconds(search));
  }
}
