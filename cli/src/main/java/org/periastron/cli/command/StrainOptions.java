package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.flags.ChannelOption;
import org.periastron.formats.strain.StrainFiles;
import org.periastron.formats.table.NoiseCurveFile;
import org.periastron.formats.text.Words;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.waveform.noise.NoiseCurve;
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
      description =
          "Leave out the time before this. A search still reads the strain that it needs there.")
  private @Nullable String start;

  @Option(names = "--end", paramLabel = "GPS", description = "Leave out the time from this on.")
  private @Nullable String end;

  @Option(names = "--whitened", description = "The strain is whitened already. Needs --asd.")
  private boolean whitened;

  @Option(
      names = "--asd",
      paramLabel = "[DETECTOR=]FILE",
      description =
          "With --whitened: the noise curve that the strain was whitened by. Repeat it to give detectors their own.")
  private List<String> curves = new ArrayList<>();

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "Strain of any detectors, in any order: GWF frames, HDF5 of GWOSC, GWpy or PyCBC, text, folders and LAL caches.")
  private List<Path> paths;

  StrainFiles find(Config config, Terminal terminal) {
    return find(config, bounds(), terminal);
  }

  StrainFiles find(Config config, Interval wanted, Terminal terminal) {
    return new StrainFiles(paths, config.strain(), wanted, terminal::note);
  }

  Interval bounds() {
    Interval wanted =
        new Interval(
            time("--start", start, Interval.ALWAYS.from()),
            time("--end", end, Interval.ALWAYS.to()));
    if (wanted.from().compareTo(wanted.to()) >= 0) {
      throw new BadInputException("--end must be after --start");
    }
    return wanted;
  }

  /** By detector; empty for raw strain. */
  Map<String, NoiseCurve> whitenedBy(StrainFiles found) {
    if (!whitened) {
      if (!curves.isEmpty()) {
        throw new BadInputException(
            "--asd goes with --whitened; the noise of raw strain is measured");
      }
      return Map.of();
    }
    Map<String, String> files = new HashMap<>();
    for (String curve : curves) {
      boolean own = curve.matches("[A-Z]\\d=.+");
      if (files.put(own ? curve.substring(0, 2) : "", own ? curve.substring(3) : curve) != null) {
        throw new BadInputException(
            "--asd is given twice for the same detectors; write --asd H1=FILE --asd L1=FILE");
      }
    }
    Map<String, NoiseCurve> read = new TreeMap<>();
    for (String detector : found.channels().keySet()) {
      String file = files.getOrDefault(detector, files.get(""));
      if (file == null) {
        throw new BadInputException(
            "--whitened needs --asd with the noise curve of "
                + detector
                + ", since the templates must be whitened by it too");
      }
      read.put(detector, NoiseCurveFile.read(Path.of(file), detector));
    }
    return read;
  }

  boolean isCut() {
    return start != null || end != null;
  }

  /** For the report. */
  String describe(StrainFiles found) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(", "))
        + (start == null ? "" : ", from " + start)
        + (end == null ? "" : ", to " + end)
        + (whitened ? ", whitened by " + String.join(", ", curves) : "")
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
