package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.flags.ChannelOption;
import org.periastron.formats.series.Interval;
import org.periastron.formats.strain.StrainFiles;
import org.periastron.formats.text.Words;
import org.periastron.search.strain.GpsTime;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The strain files of a command, and the part of them that is wanted. */
@SuppressWarnings("NullAway.Init")
final class StrainOptions {
  @Mixin ChannelOption channel;

  @Option(
      names = "--start",
      paramLabel = "GPS",
      description = "Leave out the strain before this time.")
  private @Nullable String start;

  @Option(
      names = "--end",
      paramLabel = "GPS",
      description = "Leave out the strain from this time on.")
  private @Nullable String end;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Strain of any detectors, in any order: GWF frames, GWOSC or GWpy HDF5, GWOSC text, folders and LAL caches.")
  private List<Path> paths;

  StrainFiles find(Config config, Terminal terminal) {
    Interval wanted =
        new Interval(
            time("--start", start, Interval.ALWAYS.from()),
            time("--end", end, Interval.ALWAYS.to()));
    if (wanted.from().compareTo(wanted.to()) >= 0) {
      throw new BadInputException("--end must be after --start");
    }
    return new StrainFiles(paths, config.strain(), wanted, terminal::note);
  }

  boolean isCut() {
    return start != null || end != null;
  }

  /** For the report. */
  String describe(StrainFiles found) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(", "))
        + (start == null ? "" : ", from " + start)
        + (end == null ? "" : ", to " + end)
        + found.channels().values().stream()
            .flatMap(Set::stream)
            .collect(Collectors.joining(", ", " (", ")"));
  }

  private static GpsTime time(String flag, @Nullable String text, GpsTime fallback) {
    return text == null
        ? fallback
        : BadInputException.at(flag, () -> GpsTime.of(Words.decimal("the GPS time", text)));
  }
}
