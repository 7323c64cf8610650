package org.periastron.formats.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.message.SearchResults;
import org.periastron.formats.text.Words;
import org.periastron.search.SearchSettings;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;

/** Turns the messages in the folder of a search into files for other programs. */
public final class Exports {
  public static final String CSV = "triggers.csv";
  public static final String HDF5 = "triggers.hdf";
  public static final String CANDIDATES = "candidates.csv";

  /** It holds a folder for each significant candidate. */
  public static final String COINCS = "coinc";

  /** An id names a folder, and must not lead out of the one that holds it. */
  private static final Pattern PLAIN_ID = Pattern.compile("\\w[\\w.-]{0,200}");

  private Exports() {}

  /** Writes them all, in place of any earlier ones, and says where in a line or two. */
  public static void write(SearchResults results, Path out, Consumer<String> lines)
      throws IOException {
    TriggerColumns.write(results, out.resolve(CSV), out.resolve(HDF5));
    removeCoincs(out);
    CandidateColumns.write(results, out.resolve(CANDIDATES));
    double significantRate =
        results
            .summary()
            .map(RunSummary::scope)
            .orElse(RunSummary.Scope.UNKNOWN)
            .rates()
            .significantRate();
    double lowHertz =
        results
            .summary()
            .flatMap(RunSummary::templates)
            .map(RunSummary.Templates::lowFrequency)
            .orElse(SearchSettings.defaults().lowFrequency());
    Consumer<Candidate> coinc =
        candidate -> writeCoinc(out.resolve(COINCS), candidate, significantRate, lowHertz);
    results.candidates().forEach(coinc);
    results.warnings().forEach(coinc);
    lines.accept("Triggers as tables: " + out.resolve(CSV) + " and " + out.resolve(HDF5));
    lines.accept("Candidates and singles as a table: " + out.resolve(CANDIDATES));
    int significant = coincs(out).size();
    if (significant > 0) {
      lines.accept(
          "Significant candidates as coinc.xml: " + significant + ", in " + out.resolve(COINCS));
    }
  }

  /**
   * Whether a candidate has been followed up, and its rate still passes. In a few seconds of data
   * the rate is only a high limit, and a likely signal passes too.
   */
  public static boolean isSignificant(Candidate candidate, double significantRate) {
    Double hertz = candidate.farHertz();
    Origin origin = candidate.origin();
    return !candidate.followUp().detectors().isEmpty()
        && hertz != null
        && (hertz <= significantRate
            || (candidate.farIsUpperLimit() && (origin == null || origin.terrestrial() < 0.5)));
  }

  /** Writes FOLDER/ID/coinc.xml if a candidate is significant. */
  public static Optional<Path> writeCoinc(
      Path folder, Candidate candidate, double significantRate, double lowHertz) {
    if (!isSignificant(candidate, significantRate)) {
      return Optional.empty();
    }
    if (!PLAIN_ID.matcher(candidate.id()).matches()) {
      throw new BadInputException(
          "a candidate's id is "
              + Words.quoted(candidate.id())
              + "; it may have only letters, digits, '.' and '-'");
    }
    for (Trigger trigger : candidate.triggers()) {
      BadInputException.at("a candidate", () -> StrainSegment.requireDetector(trigger.detector()));
    }
    Path own = folder.resolve(candidate.id());
    try {
      Files.createDirectories(own);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot create " + own, e);
    }
    WholeFile.write(
        own.resolve(CoincXml.NAME), draft -> Files.write(draft, CoincXml.of(candidate, lowHertz)));
    return Optional.of(own.resolve(CoincXml.NAME));
  }

  /** The names, from a folder, of the tables and of the coinc.xml files that it has now. */
  public static List<String> names(Path out) throws IOException {
    return Stream.concat(
            Stream.of(CSV, HDF5, CANDIDATES),
            coincs(out).stream().map(file -> out.relativize(file).toString()))
        .toList();
  }

  /** Whatever else has been put beside them, such as a sky map, stays. */
  public static void removeCoincs(Path out) throws IOException {
    for (Path file : coincs(out)) {
      Files.delete(file);
      Path own = file.resolveSibling("");
      if (PathUtils.isEmptyDirectory(own)) {
        Files.delete(own);
      }
    }
  }

  private static List<Path> coincs(Path out) throws IOException {
    if (!Files.exists(out.resolve(COINCS))) {
      return List.of();
    }
    if (!Files.isDirectory(out.resolve(COINCS))) {
      throw new BadInputException(out.resolve(COINCS) + ": this is a file, not a folder");
    }
    try (Stream<Path> folders = Files.list(out.resolve(COINCS))) {
      return folders
          .map(folder -> folder.resolve(CoincXml.NAME))
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    }
  }
}
