package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.report.Report;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.SearchResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron report}. */
@Command(
    name = "report",
    header = "Write the report of a search again.",
    description =
        "%nReads triggers.jsonl and, if they are there, candidates.jsonl, singles.jsonl, measurements.jsonl and run.json. The report is one page that needs nothing else.%n")
@SuppressWarnings("NullAway.Init")
public final class ReportCommand extends Subcommand {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write it. Default: DIR/report.html.")
  private @Nullable Path out;

  @Option(
      names = "--overwrite",
      description = "Replace FILE. An earlier DIR/report.html is replaced without this.")
  private boolean overwrite;

  @Mixin private ResultsFolder results;

  @Override
  void run(Terminal terminal) {
    Path folder = results.require();
    Path file = out == null ? folder.resolve(Report.FILE) : out;
    OutputFolder.prepare(
        Stream.of(file),
        Stream.of(
                ResultFiles.TRIGGERS,
                ResultFiles.CANDIDATES,
                ResultFiles.SINGLES,
                ResultFiles.MEASUREMENTS,
                ResultFiles.NOISE_MODEL,
                ResultFiles.SUMMARY)
            .map(folder::resolve),
        overwrite || (out == null && Report.isOne(file)));
    Report.write(SearchResults.read(folder), file);
    terminal.print(file.toString());
  }
}
