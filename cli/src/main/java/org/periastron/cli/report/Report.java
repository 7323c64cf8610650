package org.periastron.cli.report;

import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.title;

import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.periastron.formats.WholeFile;
import org.periastron.formats.export.Exports;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.message.SearchResults;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.Trigger;

/** Lays out the report. */
public final class Report {
  public static final String FILE = "report.html";

  private static final String TITLE = "Periastron search report";
  private static final int CANDIDATE_ROWS = 100;
  private static final int TRIGGER_ROWS = 10;
  private static final int CLOSE_UPS = 3;

  private final Findings found;

  private Report(Findings found) {
    this.found = found;
  }

  public static void write(SearchResults results, Path file) {
    Report report = new Report(Findings.of(results));
    WholeFile.writeText(file, out -> out.write(report.page()));
  }

  /** Writes the tables, the coinc.xml files and the report of a folder, and says where. */
  public static void writeWithExports(Path folder, Consumer<String> lines) throws IOException {
    SearchResults results = SearchResults.read(folder);
    Exports.write(results, folder, lines);
    write(results, folder.resolve(FILE));
    lines.accept("Report: " + folder.resolve(FILE));
  }

  /** Whether a file is a report, which can be made again. */
  public static boolean isOne(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(200), StandardCharsets.UTF_8).contains(title(TITLE).render());
    } catch (IOException e) {
      return false;
    }
  }

  private String page() {
    SearchFigures figures = new SearchFigures(found);
    List<DomContent> parts =
        new ArrayList<>(List.of(h1(TITLE), p(headline()).withClass("lead"), candidates()));
    parts.addAll(closeUps("Candidate", found.candidates()));
    if (!found.singles().isEmpty()) {
      parts.add(
          section(
              h2("Singles"),
              p(
                  "These were heard in one detector. No time slide can measure their rates, which are extrapolated."),
              Tables.candidates(
                  "singles",
                  found.singles().stream().limit(TRIGGER_ROWS).toList(),
                  found::measurement)));
      parts.addAll(closeUps("Single", found.singles()));
    }
    found.warnings().ifPresent(warnings -> parts.addAll(warnings(warnings)));
    parts.add(
        section(
            h2("The whole search"),
            Page.grid(
                Stream.of(
                        figures.foregroundAgainstBackground(),
                        CountsAgainstRate.of(found),
                        Optional.of(figures.chirpMassAgainstEccentricity()))
                    .flatMap(Optional::stream)
                    .toList()),
            Page.grid(figures.snrAgainstTime()),
            p(thinning()),
            Page.grid(List.of(figures.spectra()))));
    parts.add(loudestTriggers());
    parts.add(
        section(
            h2("What was searched"),
            found.summary().isPresent()
                ? Tables.facts(found.summary().get().facts())
                : p(
                    "There was no "
                        + ResultFiles.SUMMARY
                        + ", so the settings, gaps, gates and background are not known.")));
    return Page.of(TITLE, "", parts);
  }

  private DomContent loudestTriggers() {
    List<Trigger> loudest =
        found.allTriggers().sorted(Trigger.LOUDEST_FIRST).limit(TRIGGER_ROWS).toList();
    return section(
        h2("Loudest triggers"),
        Tables.triggers(loudest),
        found
            .summary()
            .flatMap(RunSummary::templates)
            .flatMap(
                templates ->
                    Wording.earlyEccentricity(
                        templates.model(), loudest.stream().map(Trigger::template)))
            .map(note -> p(note))
            .orElse(null));
  }

  private List<DomContent> warnings(List<Candidate> best) {
    DomContent table =
        section(
            h2("Early warnings"),
            best.isEmpty()
                ? p("There are none.")
                : Tables.candidates(
                    "warnings", best.stream().limit(TRIGGER_ROWS).toList(), found::measurement));
    return Stream.concat(Stream.of(table), closeUps("Warning", best).stream()).toList();
  }

  /** Of those among the first few that are significant. */
  private List<DomContent> closeUps(String kind, List<Candidate> best) {
    List<DomContent> parts = new ArrayList<>();
    for (int i = 0; i < Math.min(CLOSE_UPS, best.size()); i++) {
      Candidate candidate = best.get(i);
      if (!candidate.followUp().detectors().isEmpty()) {
        parts.add(
            Page.closeUp(
                kind + " " + (i + 1) + ": " + candidate.id(),
                candidate,
                found.measurement(candidate),
                found.summary().flatMap(RunSummary::templates)));
      }
    }
    return parts;
  }

  private String headline() {
    String counts =
        found.candidateCount().stream()
                .mapToObj(count -> String.format(Locale.ROOT, "Candidates: %,d. ", count))
                .collect(Collectors.joining())
            + String.format(Locale.ROOT, "Triggers: %,d.", found.triggerCount());
    return counts + found.summary().map(run -> " " + liveTime(run.background())).orElse("");
  }

  private static String liveTime(BackgroundCurve curve) {
    return curve.foregroundSeconds() == 0
        ? Wording.NO_COINCIDENCE
        : "Two or more detectors had data for %s, and the time slides give %s of background."
            .formatted(
                Wording.duration(curve.foregroundSeconds()),
                Wording.duration(curve.backgroundSeconds()));
  }

  private DomContent candidates() {
    if (found.candidateCount().isEmpty()) {
      return p("There was no " + ResultFiles.CANDIDATES + ", so the candidates are not known.");
    }
    List<Candidate> shown = found.candidates().stream().limit(CANDIDATE_ROWS).toList();
    return section(
        h2(
            shown.size() < found.candidateCount().getAsLong()
                ? "The best " + shown.size() + " candidates"
                : "Candidates"),
        shown.isEmpty()
            ? p("There are none. A candidate needs a peak of the same template in two detectors.")
            : Tables.candidates("candidates", shown, found::measurement));
  }

  private String thinning() {
    return found.allTriggers().count() < found.triggerCount()
        ? "Where triggers crowd together, the plots show only the loudest."
        : "";
  }
}
