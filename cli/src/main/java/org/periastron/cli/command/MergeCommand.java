package org.periastron.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.cli.report.Report;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.run.Merge;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.export.Exports;
import org.periastron.formats.message.ResultFiles;
import org.periastron.search.significance.Candidate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code periastron merge}. */
@Command(
    name = "merge",
    header = "Make one folder of results from the chunks of a run.",
    description =
        "%nAdds up their backgrounds, and gives every candidate its rate and p_astro from that one background. The chunks must be finished, must share their bank and settings, and must not overlap.%n")
@SuppressWarnings("NullAway.Init")
public final class MergeCommand extends Subcommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the merged results.")
  private Path out;

  @Option(names = "--overwrite", description = "Replace earlier results in DIR.")
  private boolean overwrite;

  @Parameters(
      paramLabel = "CHUNK",
      arity = "1..*",
      description = "The folders of the searches, in any order.")
  private List<Path> folders;

  @Override
  void run(Terminal terminal) throws IOException {
    for (Path folder : folders) {
      if (Files.exists(out) && Files.exists(folder) && Files.isSameFile(folder, out)) {
        throw new BadInputException("--out is " + out + ", which is one of the chunks");
      }
    }
    Merge merge = new Merge(folders);
    OutputFolder.prepare(
        out, Stream.concat(Merge.NAMES.stream(), Exports.names(out).stream()).toList(), overwrite);
    List<Candidate> best = merge.write(out, terminal);
    Report.writeWithExports(out, terminal::print);
    CandidateTable.print(best, ResultFiles.readMeasurements(out, best), terminal);
  }
}
