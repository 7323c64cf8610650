package org.periastron.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.periastron.cli.search.Margins;
import org.periastron.cli.search.SearchRequest;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.Preset;
import org.periastron.formats.flags.ConfigOption;
import org.periastron.formats.flags.FilterOptions;
import org.periastron.formats.flags.KafkaOptions;
import org.periastron.formats.flags.ModelOption;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.StrainFiles;
import org.periastron.search.Statistic;
import org.periastron.search.strain.Coverage;
import org.periastron.search.strain.Interval;
import picocli.CommandLine.Mixin;

/** What to search, and with what. The commands search and split share these flags. */
@SuppressWarnings("NullAway.Init")
final class SearchOptions {
  @Mixin private FilterOptions filter;
  @Mixin private ModelOption model;
  @Mixin private KafkaOptions kafka;
  @Mixin private ConfigOption settings;
  @Mixin private SegmentOptions segments;
  @Mixin private StrainOptions strain;

  /**
   * The configuration, with the usual preset if it has no bank.
   *
   * @param saved the statistic of an unfinished search. It counts unless another is set, and it
   *     decides the usual preset.
   */
  Config config(Optional<Statistic> saved) {
    List<Config.Flag> flags = new ArrayList<>(List.of(strain.channel.flag()));
    Stream.of(filter.flags(), model.flags(), kafka.flags()).forEach(flags::addAll);
    Config config = settings.load(flags);
    if (saved.isPresent() && !config.search().isStatisticSet()) {
      flags.add(
          new Config.Flag(
              "the unfinished search", "coincidence.statistic", saved.get().toString()));
      config = settings.load(flags);
    }
    return config.bank().isEmpty() && config.placement().isEmpty()
        ? settings.load(
            flags, new Config.Flag("the default", "search.preset", Preset.usualFor(config)))
        : config;
  }

  /**
   * Finds the strain, and reads the segment lists.
   *
   * @param margins whether to read strain beyond --start and --end
   */
  SearchRequest request(Config config, boolean margins, int chunk, int chunks, Terminal terminal) {
    Interval bounds = strain.bounds();
    boolean bounded = margins && strain.isCut();
    StrainFiles files =
        strain.find(
            config,
            bounded ? Margins.around(bounds, config, Margins.LONGEST_TEMPLATE) : bounds,
            terminal);
    List<DetectorStrain> selected =
        segments.select(files.detectors()).stream()
            .filter(one -> one.segments().within(bounds).findAny().isPresent())
            .toList();
    if (selected.isEmpty()) {
      throw new BadInputException("there is no strain between --start and --end");
    }
    Coverage coverage = new Coverage(bounded ? bounds : Interval.ALWAYS, segments.vetoes(selected));
    return new SearchRequest(
        config.withCoverage(coverage),
        selected,
        strain.whitenedBy(files),
        strain.describe(files) + segments.describe(),
        chunk,
        chunks);
  }
}
