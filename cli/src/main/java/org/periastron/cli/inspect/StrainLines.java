package org.periastron.cli.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.series.Interval;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.StrainFile;
import org.periastron.formats.strain.StrainSelection;
import org.periastron.search.conditioning.DropoutFinder;

/** Describes channels, and the strain that a search would take from them. */
final class StrainLines {
  private static final int MOST_STRETCHES = 20;

  private StrainLines() {}

  static List<String> of(Recording recording, StrainSelection selection) {
    List<String> lines = new ArrayList<>();
    Map<String, List<Series>> channels = recording.channels();
    String row =
        "%-"
            + Math.max(7, channels.keySet().stream().mapToInt(String::length).max().orElse(0))
            + "s  %9s  %20s  %9s  %s";
    if (!channels.isEmpty()) {
      lines.add(row.formatted("channel", "rate (Hz)", "GPS start", "seconds", "stored as"));
    }
    channels.forEach(
        (name, series) ->
            lines.add(
                row.formatted(
                    name,
                    Require.plain(series.get(0).rate()),
                    series.stream()
                        .map(Series::start)
                        .min(Comparator.naturalOrder())
                        .orElseThrow()
                        .decimal()
                        .stripTrailingZeros()
                        .toPlainString(),
                    Require.plain(
                        series.stream()
                            .mapToDouble(one -> (double) one.length() / one.rate())
                            .sum()),
                    series.get(0).storage())));
    StrainFile file;
    try {
      file = new StrainFile(recording, selection, detector -> true, Interval.ALWAYS);
    } catch (BadInputException e) {
      lines.add("It cannot be searched as it is: " + e.getMessage());
      return lines;
    }
    if (file.channels().isEmpty()) {
      lines.add("It holds no strain.");
    }
    for (DetectorStrain strain : file.strain()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "The strain of %s is %s, and %.1f s of it is good.",
              strain.detector(),
              file.channels().get(strain.detector()),
              goodSeconds(strain)));
      file.conditions(strain.detector())
          .forEach(condition -> lines.add("  A sample counts only where " + condition + "."));
    }
    file.unusedStateVectors().ifPresent(note -> lines.add(note + "."));
    return lines;
  }

  static Stream<String> of(DetectorStrain strain) {
    List<DetectorStrain.Stretch> stretches = strain.stretches();
    return Stream.concat(
        stretches.stream()
            .limit(MOST_STRETCHES)
            .map(
                stretch ->
                    "%s: GPS %s to %s, %s s at %s Hz"
                        .formatted(
                            strain.detector(),
                            stretch.from(),
                            stretch.to(),
                            stretch.to() - stretch.from(),
                            stretch.sampleRate())),
        stretches.size() > MOST_STRETCHES
            ? Stream.of(
                strain.detector()
                    + ": "
                    + stretches.size()
                    + " stretches in all, up to GPS "
                    + strain.stopSecond())
            : Stream.empty());
  }

  /** This reads every sample, so it finds any damage too. */
  private static double goodSeconds(DetectorStrain strain) {
    DropoutFinder dropouts = new DropoutFinder();
    try (strain) {
      return strain.stretches().stream()
          .flatMap(stretch -> LongStream.range(stretch.from(), stretch.to()).boxed())
          .mapToDouble(
              second -> {
                CleanStop.check();
                double[] samples = dropouts.mark(strain.second(second).orElseThrow().samples());
                return (double) Arrays.stream(samples).filter(Double::isFinite).count()
                    / samples.length;
              })
          .sum();
    }
  }
}
