package org.periastron.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.cli.report.Wording;
import org.periastron.cli.results.FoundFiles;
import org.periastron.cli.results.OutputFolder;
import org.periastron.cli.search.LocalSearch;
import org.periastron.cli.search.ResumeFolder;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.Preset;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.FilterOptions;
import org.periastron.formats.flags.KafkaOptions;
import org.periastron.formats.flags.ModelOption;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.strain.StrainFiles;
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

  @Option(
      names = "--resume",
      description = "Carry on with the search in DIR, if one was stopped or killed there.")
  private boolean resume;

  @Mixin private StrainOptions strain;

  @Override
  void run(Terminal terminal) throws Exception {
    Config config = config();
    StrainFiles files = strain.find(config, terminal);
    LocalSearch search =
        new LocalSearch(
            config, files.detectors(), strain.whitenedBy(files), strain.describe(files), terminal);
    boolean resuming = isResuming();
    OutputFolder.prepare(out, LocalSearch.results(config, out), overwrite || resuming);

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

  /** An unfinished search brings its statistic, and the statistic decides the usual preset. */
  private Config config() throws IOException {
    List<Config.Flag> flags = new ArrayList<>(List.of(strain.channel.flag()));
    Stream.of(filter.flags(), model.flags(), kafka.flags()).forEach(flags::addAll);
    Config config = settings.load(flags);
    if (resume && !config.search().isStatisticSet() && ResumeFolder.isIn(out)) {
      ResumeFolder.statistic(out)
          .ifPresent(
              saved ->
                  flags.add(
                      new Config.Flag(
                          "the unfinished search", "coincidence.statistic", saved.toString())));
      config = settings.load(flags);
    }
    return config.bank().isEmpty() && config.placement().isEmpty()
        ? settings.load(
            flags, new Config.Flag("the default", "search.preset", Preset.usualFor(config)))
        : config;
  }

  /** With nothing to resume, a search starts as usual, so a batch system can repeat one command. */
  private boolean isResuming() {
    boolean unfinished = ResumeFolder.isIn(out);
    if (unfinished && !resume && !overwrite) {
      throw new BadInputException(
          out
              + " holds a search that did not finish; add --resume to carry on with it, or --overwrite to replace it");
    }
    if (resume && !unfinished && !overwrite && Files.exists(out.resolve(ResultFiles.TRIGGERS))) {
      throw new BadInputException(
          "--resume: the search in "
              + out
              + " is complete; choose another --out, or add --overwrite to replace it");
    }
    return resume && unfinished;
  }
}
