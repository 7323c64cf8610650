package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.report.Wording;
import org.periastron.cli.results.FoundFiles;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.search.LocalSearch;
import org.periastron.cli.search.ResumeFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.text.Words;
import org.periastron.search.trigger.Trigger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron search}. */
@Command(
    name = "search",
    header = "Search strain files with a bank of templates.",
    description =
        "%nWith no bank and no region, it takes the preset bbh. Starts Flink and, unless --bootstrap-servers names one, a Kafka broker. Replays the files through the search, writes triggers.jsonl, candidates.jsonl, singles.jsonl, measurements.jsonl, noise-model.json, report.html and the exported files to DIR, and prints the best of them.%n")
@SuppressWarnings("NullAway.Init")
public final class SearchCommand extends Subcommand {
  @Mixin private SearchOptions options;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results and the log.")
  private Path out;

  @Option(names = "--overwrite", description = "Replace earlier results in DIR.")
  private boolean overwrite;

  @Option(
      names = "--resume",
      description = "Carry on with the search in DIR, if one was stopped or killed there.")
  private boolean resume;

  @Option(
      names = "--chunk",
      paramLabel = "I/N",
      description =
          "Record that this is chunk I of N, so that merge can name a missing chunk. The script of split gives it.")
  private @Nullable String chunk;

  @Override
  void run(Terminal terminal) throws Exception {
    boolean saved = resume && ResumeFolder.isIn(out);
    Config config = options.config(saved ? ResumeFolder.statistic(out) : Optional.empty());
    int[] part = part();
    LocalSearch search =
        new LocalSearch(
            options.request(
                config, !saved || ResumeFolder.hasMargins(out), part[0], part[1], terminal),
            terminal);
    boolean resuming = isResuming();
    OutputFolder.prepare(out, LocalSearch.results(config, out), overwrite || resume);

    FoundFiles.Best best = search.run(out, resuming);

    if (!best.triggers().isEmpty()) {
      terminal.print("");
      terminal.print(TriggerTable.HEADER);
      best.triggers().forEach(trigger -> terminal.print(TriggerTable.row(trigger)));
    }
    Wording.earlyEccentricity(
            config.search().model(), best.triggers().stream().map(Trigger::template))
        .ifPresent(terminal::print);
    Stream.of(best.candidates(), best.singles(), best.warnings())
        .forEach(rows -> CandidateTable.print(rows, best.measurements(), terminal));
  }

  /** The I and N of --chunk, or zeros. */
  private int[] part() {
    if (chunk == null) {
      return new int[2];
    }
    int[] part =
        chunk.matches("\\d{1,6}/\\d{1,6}")
            ? Pattern.compile("/").splitAsStream(chunk).mapToInt(Integer::parseInt).toArray()
            : new int[2];
    if (part[0] < 1 || part[0] > part[1] || part[1] > RunSummary.Scope.MOST_CHUNKS) {
      throw new BadInputException("--chunk is " + Words.quoted(chunk) + "; it must be like 3/8");
    }
    return part;
  }

  /** With nothing to resume, a search starts as usual, so a batch system can repeat one command. */
  private boolean isResuming() {
    boolean unfinished = ResumeFolder.isIn(out);
    if (unfinished && !resume && !overwrite) {
      throw new BadInputException(
          out
              + " holds a search that did not finish; add --resume to carry on with it, or --overwrite to replace it");
    }
    if (resume && !unfinished && !overwrite && ResumeFolder.isComplete(out)) {
      throw new BadInputException(
          "--resume: the search in "
              + out
              + " is complete; choose another --out, or add --overwrite to replace it");
    }
    return resume && unfinished;
  }
}
