package org.periastron.cli.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import j2html.tags.specialized.TableTag;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.periastron.contract.Require;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;

/** The tables of the report and of the live page. */
public final class Tables {
  private record Column<T>(String heading, Function<T, DomContent> cell) {}

  private Tables() {}

  static DomContent candidates(
      String style,
      List<Candidate> candidates,
      Function<Candidate, Optional<Measurement>> measured) {
    return candidates(style, candidates, measured, candidate -> text(time(candidate.time())));
  }

  /**
   * The same, with another first cell. The eccentricity is that of a candidate's measurement, and
   * never its template's.
   */
  public static DomContent candidates(
      String style,
      List<Candidate> candidates,
      Function<Candidate, Optional<Measurement>> measured,
      Function<Candidate, DomContent> time) {
    boolean early = candidates.stream().anyMatch(Candidate::isWarning);
    List<Column<Candidate>> columns =
        new ArrayList<>(
            List.of(
                new Column<>(early ? "Predicted merger (GPS)" : "End time (GPS)", time),
                words("UTC", candidate -> Wording.utc(candidate.time())),
                words("Detectors", Wording::detectors),
                words("False-alarm rate", Wording::falseAlarmRate),
                words("p_astro", Wording::pAstro),
                number("Rank", 1, Candidate::rankingStatistic),
                number("Network SNR", 2, Candidate::networkSnr),
                number("Chirp mass", 4, candidate -> candidate.template().binary().chirpMass()),
                words(
                    "Eccentricity",
                    candidate ->
                        measured.apply(candidate).map(MeasurementWords::eccentricity).orElse("-")),
                words(
                    "ln B",
                    candidate ->
                        measured.apply(candidate).map(MeasurementWords::lnBayes).orElse("-")),
                number("Template", 0, candidate -> candidate.template().id())));
    if (early) {
      columns.add(
          1, words("Seconds before", warning -> Require.plain(warning.secondsBeforeMerger())));
    }
    if (candidates.stream().anyMatch(candidate -> candidate.firstWarning() != null)) {
      columns.add(
          words(
              "First warning",
              candidate -> Objects.requireNonNullElse(candidate.firstWarning(), "")));
    }
    return each(
        of(
            style,
            candidates,
            columns,
            candidate -> Wording.isSignificant(candidate) ? "significant" : ""),
        candidates.stream()
                .flatMap(each -> measured.apply(each).stream())
                .anyMatch(each -> !each.cautions().isEmpty())
            ? p("* Its measurement has cautions.")
            : null,
        Wording.untested(candidates).map(words -> p(words)).orElse(null));
  }

  static DomContent triggers(List<Trigger> triggers) {
    return of(
        "triggers",
        triggers,
        List.of(
            words("End time (GPS)", trigger -> time(trigger.time())),
            words("Detector", Trigger::detector),
            number("SNR", 2, Trigger::snr),
            number("Dominant", 2, Trigger::snrDominant),
            number("Reduced χ²", 2, Trigger::reducedChisq),
            number("Re-weighted", 2, Trigger::reweightedSnr),
            number("Mass 1", 3, trigger -> trigger.template().binary().mass1()),
            number("Mass 2", 3, trigger -> trigger.template().binary().mass2()),
            number("Spin 1", 2, trigger -> trigger.template().binary().spin1z()),
            number("Spin 2", 2, trigger -> trigger.template().binary().spin2z()),
            number("Template's eccentricity", 3, trigger -> trigger.template().eccentricity()),
            number("Mean anomaly", 2, Trigger::meanAnomaly)),
        trigger -> "");
  }

  /** What a candidate is likely to be. */
  static DomContent origin(Origin origin) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "p_astro",
        String.format(
            Locale.ROOT,
            "BNS %.3f, NSBH %.3f, BBH %.3f, terrestrial %.3f",
            origin.bns(),
            origin.nsbh(),
            origin.bbh(),
            origin.terrestrial()));
    Double evidence = origin.eccentricEvidence();
    if (evidence != null) {
      facts.put(
          "The bank's evidence for eccentricity",
          Wording.fixed(evidence, 1) + ", as a natural logarithm with its prior odds");
    }
    return facts(facts).withClass("origin");
  }

  static TableTag facts(Map<String, String> facts) {
    return table(tbody(each(facts.entrySet(), fact -> tr(th(fact.getKey()), td(fact.getValue())))))
        .withClass("facts");
  }

  /** {@code rowStyle} gives each row's class, or nothing. */
  private static <T> DomContent of(
      String style, List<T> rows, List<Column<T>> columns, Function<T, String> rowStyle) {
    Function<T, DomContent> line =
        row ->
            tr(each(columns, column -> td(column.cell.apply(row))))
                .withCondClass(!rowStyle.apply(row).isEmpty(), rowStyle.apply(row));
    return div(table(
                thead(tr(each(columns, column -> th(column.heading)))), tbody(each(rows, line)))
            .withClass(style))
        .withClass("scroll");
  }

  private static <T> Column<T> number(String heading, int decimals, ToDoubleFunction<T> value) {
    return words(heading, row -> Wording.fixed(value.applyAsDouble(row), decimals));
  }

  private static <T> Column<T> words(String heading, Function<T, String> cell) {
    return new Column<>(heading, row -> text(cell.apply(row)));
  }

  public static String time(GpsTime time) {
    return time.decimal().setScale(4, RoundingMode.HALF_EVEN).toPlainString();
  }
}
