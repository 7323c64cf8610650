package org.periastron.cli.report;

import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.document;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
import static j2html.TagCreator.html;
import static j2html.TagCreator.link;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.section;
import static j2html.TagCreator.style;
import static j2html.TagCreator.title;

import j2html.tags.DomContent;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.periastron.cli.figure.Figure;
import org.periastron.formats.message.RunSummary;
import org.periastron.formats.text.TextFile;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;

/**
 * What the report and the live page share. All text but the style sheet is escaped as it is
 * written.
 */
public final class Page {
  /** The detectors that have a colour of their own in the style sheet. */
  private static final List<String> COLOURED = List.of("H1", "L1", "V1", "K1", "G1");

  private Page() {}

  /** The class that gives a detector its colour. */
  public static String colour(String detector) {
    return COLOURED.contains(detector) ? detector : "other";
  }

  /**
   * A whole document.
   *
   * @param allowed what its security policy lets it load besides its own styles and pictures
   */
  public static String of(String heading, String allowed, List<DomContent> parts) {
    return document(
        html(
                head(
                    meta().withCharset("utf-8"),
                    title(heading),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    meta()
                        .attr("http-equiv", "Content-Security-Policy")
                        .withContent(
                            "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
                                + allowed),
                    link().withRel("icon").withHref("data:,"),
                    style(
                        rawHtml(
                            TextFile.resource(Page.class, "report.css") + Figure.styleSheet()))),
                body().with(parts))
            .withLang("en"));
  }

  /**
   * One candidate's measurement, its triggers, what it is likely to be and, if it is significant,
   * its figures.
   */
  public static DomContent closeUp(
      String heading,
      Candidate candidate,
      Optional<Measurement> measured,
      Optional<RunSummary.Templates> templates) {
    return section(
            h2(heading),
            Wording.warning(candidate)
                .map(words -> p(StringUtils.capitalize(words) + "."))
                .orElse(null),
            measured.map(Page::measurement).orElse(null),
            Tables.triggers(candidate.triggers()),
            Optional.ofNullable(candidate.origin()).map(Tables::origin).orElse(null),
            candidate.followUp().detectors().isEmpty()
                ? p("It is not significant, so its message has nothing to plot.")
                : grid(CandidateFigures.of(candidate, templates)))
        .withClass("close-up");
  }

  /** A measurement's values, and then its cautions. */
  static DomContent measurement(Measurement measurement) {
    return div(
            Tables.facts(MeasurementWords.facts(measurement)),
            each(measurement.cautions(), caution -> p(caution).withClass("caution")))
        .withClass("measurement");
  }

  public static DomContent grid(List<DomContent> figures) {
    return div().with(figures).withClass("figures");
  }
}
