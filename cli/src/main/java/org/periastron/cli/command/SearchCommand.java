package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.search.LocalSearch;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.config.Config;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.FilterOptions;
import org.periastron.formats.flags.KafkaOptions;
import org.periastron.formats.flags.ModelOption;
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

  @Mixin private FilterOptions filter;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results and the log.")
  private Path out;

  @Mixin private ModelOption model;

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
            Stream.of(filter.flags(), model.flags(), kafka.flags()).flatMap(List::stream).toList(),
            strain.channel.flag());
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
