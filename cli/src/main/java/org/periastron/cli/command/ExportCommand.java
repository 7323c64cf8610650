package org.periastron.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.export.Exports;
import org.periastron.formats.message.SearchResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code periastron export}. */
@Command(
    name = "export",
    header = "Write results as CSV, PyCBC Live HDF5 and coinc.xml.",
    description =
        "%nReads triggers.jsonl and, if they are there, candidates.jsonl and singles.jsonl. A search does this itself; this is for messages saved from Kafka, and for older results.%n")
@SuppressWarnings("NullAway.Init")
public final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ResultsFolder results;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where to write them. Default: DIR.")
  private @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace those that are there.")
  private boolean overwrite;

  @Override
  public Integer call() throws IOException {
    Path folder = results.require();
    Path into = out == null ? folder : out;
    OutputFolder.prepare(into, Exports.names(into), overwrite);
    Exports.write(SearchResults.read(folder), into, Terminal.of(spec)::print);
    return 0;
  }
}
