package org.periastron.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.export.Exports;
import org.periastron.formats.message.SearchResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron export}. */
@Command(
    name = "export",
    header = "Write results as CSV, PyCBC Live HDF5 and coinc.xml.",
    description =
        "%nReads triggers.jsonl and, if they are there, candidates.jsonl and singles.jsonl. A search does this itself; this is for messages saved from Kafka, and for older results.%n")
@SuppressWarnings("NullAway.Init")
public final class ExportCommand extends Subcommand {
  @Mixin private ResultsFolder results;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where to write them. Default: DIR.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace those that are there.")
  private boolean overwrite;

  @Override
  void run(Terminal terminal) throws IOException {
    Path folder = results.require();
    Path into = out == null ? folder : out;
    OutputFolder.prepare(into, Exports.names(into), overwrite);
    Exports.write(SearchResults.read(folder), into, terminal::print);
  }
}
