package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.run.LocalSearch;
import org.periastron.cli.run.OutputFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.config.Config;
import org.periastron.formats.strain.StrainFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code periastron search}. */
@Command(
    name = "search",
    header = "Search strain files with a bank of templates.",
    description =
        "%nStarts Flink and, unless --bootstrap-servers names one, a Kafka broker. Replays the files through the search, writes triggers.jsonl, candidates.jsonl, report.html and the exported files to DIR, and prints the best of them.%n")
@SuppressWarnings("NullAway.Init")
public final class SearchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--bank",
      paramLabel = "FILE",
      description =
          "PyCBC HDF5, LIGO_LW XML, or CSV with mass1, mass2, and optionally spin1z, spin2z, eccentricity, f_ref. Without one, a bank is placed over the region in --config.")
  private @Nullable String bank;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results and the log.")
  private Path out;

  @Mixin private ModelOption model;

  @Option(
      names = "--harmonics",
      paramLabel = "J,...",
      description = "The harmonics to filter. Default: 2,3,4.")
  private @Nullable String harmonics;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "How many slices to filter the bank in. Default: one for each core.")
  private @Nullable String parallelism;

  @Mixin private KafkaOptions kafka;
  @Mixin private ConfigOption settings;

  @Option(names = "--overwrite", description = "Replace earlier results in DIR.")
  private boolean overwrite;

  @Mixin private StrainOptions strain;

  @Override
  public Integer call() throws Exception {
    Terminal terminal = Terminal.of(spec);
    Config config =
        settings.load(
            Stream.concat(model.flags().stream(), kafka.flags().stream()).toList(),
            strain.channel.flag(),
            new Config.Flag("--bank", "search.bank", bank),
            new Config.Flag("--harmonics", "search.harmonics", harmonics),
            new Config.Flag("--parallelism", "flink.parallelism", parallelism));
    StrainFiles files = strain.find(config, terminal);
    LocalSearch search =
        new LocalSearch(config, files.detectors(), strain.describe(files), terminal);
    OutputFolder.prepare(out, LocalSearch.results(config, out), overwrite);

    LocalSearch.Best best = search.run(out);

    if (!best.triggers().isEmpty()) {
      terminal.print("");
      terminal.print(TriggerTable.HEADER);
      best.triggers().forEach(trigger -> terminal.print(TriggerTable.row(trigger)));
    }
    CandidateTable.print(best.candidates(), terminal);
    return 0;
  }
}
