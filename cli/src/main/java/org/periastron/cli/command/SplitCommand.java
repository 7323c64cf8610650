package org.periastron.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.run.BatchFiles;
import org.periastron.cli.run.Chunks;
import org.periastron.cli.search.SearchRequest;
import org.periastron.cli.terminal.Terminal;
import org.periastron.contract.Require;
import org.periastron.flink.job.SearchJob;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.significance.BackgroundRules;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.Segments;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code periastron split}. */
@Command(
    name = "split",
    header = "Cut a search into chunks for HTCondor or Slurm.",
    description =
        "%nAfter --, give the flags and strain of the search, without its --out. Places the bank once, and writes a script for one chunk and a submit file for each batch system to DIR. 'periastron merge' joins the results.%n")
@SuppressWarnings("NullAway.Init")
public final class SplitCommand extends Subcommand {
  private static final String BANK = "bank.csv";

  @Option(
      names = "--chunks",
      paramLabel = "N",
      required = true,
      description = "How many. Each costs about the same.")
  private int chunks;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the bank, the submit files and each chunk's results.")
  private Path out;

  @Option(names = "--cores", paramLabel = "N", description = "For each job. Default: 2.")
  private int cores = 2;

  @Option(names = "--memory", paramLabel = "GB", description = "For each job. Default: 4.")
  private int gigabytes = 4;

  @Option(
      names = "--overwrite",
      description = "Replace the files of an earlier split that has no results yet.")
  private boolean overwrite;

  @Parameters(
      paramLabel = "SEARCH",
      arity = "1..*",
      description = "The flags and the strain of 'periastron search'.")
  private List<String> words;

  /** The part of the command line after --. */
  @Command(name = "periastron search")
  private static final class Search {
    @Mixin private SearchOptions options;
  }

  @Override
  void run(Terminal terminal) throws IOException {
    BadInputException.at(
        "split",
        () ->
            Require.between("--chunks", chunks, 1, RunSummary.Scope.MOST_CHUNKS)
                + Require.between("--cores", cores, 1, 4096)
                + Require.between("--memory", gigabytes, 1, 65_536));
    Path folder = BatchFiles.requirePlain(out);
    SearchOptions options = parse();
    Config config = options.config(Optional.empty());
    if (!BackgroundRules.of(config.search().statistic()).learns()
        || (config.noiseModel().isPresent()
            && !config
                .withStrainOf(config.search().detectors(), note -> {})
                .isNoiseModelFrozen())) {
      throw new BadInputException(
          "such chunks could not be merged; leave out the Gaussian statistic, and freeze any noise model");
    }
    SearchRequest request = options.request(config, true, 0, 0, terminal);
    List<Segments> strain = request.strain().stream().map(DetectorStrain::segments).toList();
    List<Interval> cut =
        BadInputException.at(
            "split",
            () -> Chunks.cut(strain, request.config().search().coverage().reported(), chunks));
    prepare(folder, config);
    List<String> arguments = without(words, Set.of("--start", "--end", "--preset"));
    SearchJob job =
        new SearchJob(
            request.config().withStrainOf(request.detectors(), terminal::note), terminal::note);
    try (Terminal.Bar bar = terminal.progress("Placing", job.expectedTemplates(), "")) {
      job.prepare(folder.resolve(BANK), bar::stepTo);
    }
    if (config.bank().isEmpty()) {
      arguments.addAll(0, List.of("--bank", folder.resolve(BANK).toString()));
    }
    new BatchFiles(folder, cut, arguments, cores, gigabytes).write();
    terminal.print(
        "%d chunks of %s, from %s"
            .formatted(
                chunks,
                String.join(", ", request.detectors()),
                new Interval(cut.get(0).from(), cut.get(chunks - 1).to())));
    terminal.print("HTCondor: condor_submit " + out.resolve(BatchFiles.CONDOR));
    terminal.print("Slurm:    sbatch " + out.resolve(BatchFiles.SLURM));
    terminal.print(
        "By hand:  %s NUMBER, for 1 to %d".formatted(out.resolve(BatchFiles.SCRIPT), chunks));
    terminal.print(
        "Then:     periastron merge --out %s %s"
            .formatted(out.resolve("merged"), out + "/chunk-*"));
  }

  private SearchOptions parse() {
    Search search = new Search();
    try {
      new CommandLine(search).setExpandAtFiles(false).parseArgs(words.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new BadInputException(
          "after --: "
              + e.getMessage()
              + "; give the flags of 'periastron search', without --out, --resume and --overwrite",
          e);
    }
    return search.options;
  }

  private void prepare(Path folder, Config config) throws IOException {
    OutputFolder.prepare(
        folder,
        Stream.concat(
                BatchFiles.NAMES.stream(), Stream.of(BANK).filter(name -> config.bank().isEmpty()))
            .toList(),
        overwrite);
    try (Stream<Path> files = Files.list(folder)) {
      if (files.anyMatch(file -> String.valueOf(file.getFileName()).matches("chunk-\\d+"))) {
        throw new BadInputException(
            out + " holds the results of earlier chunks; choose another --out, or remove them");
      }
    }
  }

  /** The words without some flags and their values. */
  private static List<String> without(List<String> words, Set<String> flags) {
    List<String> kept = new ArrayList<>();
    for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
      String word = each.next();
      if (flags.contains(word)) {
        each.next();
      } else if (!flags.contains(word.replaceFirst("=.*", ""))) {
        kept.add(word);
      }
    }
    return kept;
  }
}
