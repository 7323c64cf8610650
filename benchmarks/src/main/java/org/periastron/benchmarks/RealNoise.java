package org.periastron.benchmarks;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.periastron.formats.text.Columns;
import org.periastron.formats.text.CsvTable;
import org.periastron.formats.text.TextFile;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Seconds;

/** Searches any real strain, and sets what is found against a catalogue. */
final class RealNoise {
  /** A candidate within so many seconds of an event is that event. */
  private static final double WINDOW = 0.2;

  private static final int OTHERS_SHOWN = 8;
  private static final int LARGEST_TABLE_BYTES = 1 << 24;

  private record Listed(String name, GpsTime time) {
    boolean is(Candidate candidate) {
      return Math.abs(candidate.time().secondsSince(time)) < WINDOW;
    }
  }

  private RealNoise() {}

  /**
   * Takes the strain, a CSV with the columns event and gps, and {@code volume} to add injections.
   */
  static void run(List<String> words) {
    RecordedRun run = new RecordedRun(List.of(Path.of(words.get(0))));
    Path table = Path.of(words.get(1));
    List<Listed> events =
        CsvTable.read(
            table,
            TextFile.read(table, LARGEST_TABLE_BYTES),
            new Columns().require("gps").require("event"),
            note -> {},
            row -> new Listed(row.text("event"), GpsTime.of(row.decimal("gps"))));
    if (words.size() > 2) {
      new RealNoiseVolume(run, events.stream().map(Listed::time).toList()).print();
      return;
    }
    CandidateSearch search =
        run.search(run.strain(detector -> true), null, (detector, second) -> second, segment -> {});
    List<Candidate> found =
        Stream.concat(search.candidates().stream(), search.singles().stream())
            .sorted(
                Comparator.comparing(Candidate::farHertz, Comparator.nullsLast(Double::compare)))
            .toList();
    for (Listed event : events) {
      System.out.printf(
          "%-18s %s%n",
          event.name,
          found.stream().filter(event::is).findFirst().map(RealNoise::line).orElse("not found"));
    }
    found.stream()
        .filter(candidate -> events.stream().noneMatch(event -> event.is(candidate)))
        .limit(OTHERS_SHOWN)
        .forEach(
            candidate ->
                System.out.printf("%-18.2f %s%n", candidate.time().decimal(), line(candidate)));
  }

  private static String line(Candidate candidate) {
    return "SNR %4.1f, rank %5.1f, one in %9.3f days, p_astro %.2f; %s"
        .formatted(
            candidate.networkSnr(),
            candidate.rankingStatistic(),
            1 / Objects.requireNonNullElse(candidate.farHertz(), Double.NaN) / Seconds.DAY,
            1 - Objects.requireNonNull(candidate.origin()).terrestrial(),
            candidate.triggers().stream()
                .map(
                    one ->
                        "%s %.1f (newSNR %.1f)"
                            .formatted(one.detector(), one.snr(), one.reweightedSnr()))
                .collect(Collectors.joining(", ")));
  }
}
