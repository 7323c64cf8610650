package org.periastron.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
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
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.Trigger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code periastron search}. */
@Command(
    name = "search",
    header = "Search strain files with a bank of templates.",
    description =
        "%nWith no bank and no region, it takes the preset black-holes. Starts Flink and, unless --bootstrap-servers names one, a Kafka broker. Replays the files through the search, writes triggers.jsonl, candidates.jsonl, singles.jsonl, noise-model.json, report.html and the exported files to DIR, and prints the best of them.%n")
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
    List<Config.Flag> flags =
        Stream.of(filter.flags(), model.flags(), kafka.flags()).flatMap(List::stream).toList();
    Config config = settings.load(flags, strain.channel.flag());
    if (config.bank().isEmpty() && config.placement().isEmpty()) {
      config =
          settings.load(
              flags,
              strain.channel.flag(),
              new Config.Flag("the default", "search.preset", Preset.USUAL));
    }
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
    CandidateTable.print(best.candidates(), terminal);
    CandidateTable.print(best.singles(), terminal);
    CandidateTable.print(best.warnings(), terminal);
    Wording.earlyEccentricity(
            config.search().model(),
            Stream.concat(
                best.triggers().stream().map(Trigger::template),
                Stream.concat(best.candidates().stream(), best.singles().stream())
                    .map(Candidate::template)))
        .ifPresent(terminal::print);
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
