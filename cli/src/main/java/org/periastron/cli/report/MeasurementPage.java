package org.periastron.cli.report;

import static j2html.TagCreator.div;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;

import j2html.tags.DomContent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.periastron.formats.WholeFile;
import org.periastron.search.measurement.Estimate;
import org.periastron.search.measurement.Measured;
import org.periastron.search.measurement.Measurement;

/** Lays out the page of one measurement. */
public final class MeasurementPage {
  public static final String FILE = "measurement.html";

  private static final String TITLE = "Periastron measurement";

  private MeasurementPage() {}

  public static void write(Measured measured, Path file) {
    Measurement summary = measured.summary();
    List<DomContent> parts = new ArrayList<>(List.of(h1(TITLE), Page.measurement(summary)));
    Estimate estimate = summary.estimate();
    if (estimate != null) {
      parts.add(
          section(
              h2("The posterior"),
              p(
                  "Under the eccentric hypothesis. The lines mark the 5% and 95% points, and the median."),
              div()
                  .with(MeasurementFigures.corner(measured.samples(), estimate))
                  .withClass("corner")));
      parts.add(
          section(
              h2("The sky and the harmonics"),
              Page.grid(
                  List.of(
                      MeasurementFigures.sky(measured.samples()),
                      MeasurementFigures.harmonics(estimate)))));
      parts.add(section(h2("The best fits"), Page.grid(MeasurementFigures.fits(measured))));
    }
    parts.add(
        section(h2("Priors and method"), Tables.facts(MeasurementWords.assumptions(summary))));
    WholeFile.writeText(file, out -> out.write(Page.of(TITLE, "", parts)));
  }
}
