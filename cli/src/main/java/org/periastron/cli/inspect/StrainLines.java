package org.periastron.cli.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.periastron.cli.terminal.CleanStop;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.DetectorStrain.Stretch;
import org.periastron.formats.strain.StrainFile;
import org.periastron.formats.strain.StrainSelection;
import org.periastron.search.conditioning.DropoutFinder;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;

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
        (name, series) -> {
          GpsTime first = series.stream().map(Series::start).min(GpsTime::compareTo).orElseThrow();
          String start = first.decimal().stripTrailingZeros().toPlainString();
          double seconds =
              series.stream().mapToDouble(one -> (double) one.length() / one.rate()).sum();
          String rate = Require.plain(series.get(0).rate());
          lines.add(
              row.formatted(name, rate, start, Require.plain(seconds), series.get(0).storage()));
        });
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
      strain.injectionNote().ifPresent(note -> lines.add("  " + note + "."));
    }
    file.unusedStateVectors().ifPresent(note -> lines.add(note + "."));
    return lines;
  }

  static List<String> of(DetectorStrain strain) {
    List<String> lines = new ArrayList<>();
    String name = strain.detector();
    List<Stretch> all = strain.stretches();
    for (Stretch one : all.subList(0, Math.min(MOST_STRETCHES, all.size()))) {
      lines.add(
          "%s: GPS %s to %s, %s s at %s Hz"
              .formatted(name, one.from(), one.to(), one.to() - one.from(), one.sampleRate()));
    }
    if (all.size() > MOST_STRETCHES) {
      lines.add(name + ": " + all.size() + " stretches in all, up to GPS " + strain.stopSecond());
    }
    return lines;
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
