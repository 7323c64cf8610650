package org.periastron.cli.report;

import static j2html.TagCreator.div;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.cli.figure.Axis;
import org.periastron.cli.figure.Figure;
import org.periastron.search.likelihood.Fit;
import org.periastron.search.measurement.Credible;
import org.periastron.search.measurement.Estimate;
import org.periastron.search.measurement.Measured;
import org.periastron.search.measurement.Quantity;
import org.periastron.search.measurement.Sample;
import org.periastron.search.strain.StrainSegment;

/** The figures of one measurement. */
final class MeasurementFigures {
  /** The quantities of the corner plot, with the names of their axes. */
  private static final List<Map.Entry<Quantity, String>> CORNER =
      List.of(
          Map.entry(Quantity.CHIRP_MASS, "Chirp mass"),
          Map.entry(Quantity.MASS_RATIO, "Mass ratio"),
          Map.entry(Quantity.CHI_EFF, "Effective spin"),
          Map.entry(Quantity.ECCENTRICITY, "Eccentricity"),
          Map.entry(Quantity.DISTANCE, "Distance (Mpc)"),
          Map.entry(Quantity.INCLINATION, "Inclination"));

  private static final int PANEL = 230;
  private static final int BINS = 24;
  private static final int HEIGHT = 300;

  /** The seconds about the event for which the fits are drawn. */
  private static final double BEFORE = 0.5;

  private static final double AFTER = 0.1;

  private MeasurementFigures() {}

  /** The cells of a square, row by row. Those above the diagonal are empty. */
  static List<DomContent> corner(List<Sample> samples, Estimate estimate) {
    List<Axis> axes =
        CORNER.stream()
            .map(
                each ->
                    Axis.around(each.getValue(), false, Arrays.stream(each.getKey().of(samples))))
            .toList();
    List<DomContent> cells = new ArrayList<>();
    for (int row = 0; row < axes.size(); row++) {
      Quantity down = CORNER.get(row).getKey();
      for (int column = 0; column < row; column++) {
        Figure figure = new Figure(axes.get(column), axes.get(row), PANEL, PANEL - 25);
        figure.<Sample>dots("fine series0", samples, CORNER.get(column).getKey()::of, down::of);
        cells.add(figure.bare(axes.get(row).label() + " against " + axes.get(column).label()));
      }
      cells.add(histogram(axes.get(row), down.of(samples), estimate.of(down)));
      Stream.generate(() -> div()).limit(axes.size() - 1L - row).forEach(cells::add);
    }
    return cells;
  }

  static DomContent sky(List<Sample> samples) {
    Figure figure =
        new Figure(
            new Axis("Right ascension (hours)", 0, 24, false),
            new Axis("Declination (degrees)", -90, 90, false),
            Figure.HALF,
            HEIGHT);
    figure.dots(
        "fine series0",
        samples,
        sample -> Math.toDegrees(sample.source().sky().rightAscension()) / 15,
        sample -> Math.toDegrees(sample.source().sky().declination()));
    return figure.titled("Sky position");
  }

  static DomContent harmonics(Estimate estimate) {
    Map<Integer, Fit.HarmonicSnr> harmonics = estimate.harmonics();
    Figure figure =
        new Figure(
            new Axis(
                "Harmonic", 0.5, Math.max(5, Collections.max(harmonics.keySet())) + 0.5, false),
            Axis.around(
                "Network SNR",
                false,
                harmonics.values().stream()
                    .flatMapToDouble(
                        snr ->
                            DoubleStream.of(
                                0, snr.expected(), snr.measured() - 1, snr.measured() + 1))),
            Figure.HALF,
            HEIGHT);
    harmonics.forEach(
        (j, snr) -> {
          figure.marker(
              "loud series4", j, snr.expected(), "expected " + Wording.fixed(snr.expected(), 1));
          figure.line("candidate", 2, i -> j, i -> snr.measured() - 1 + 2 * i);
          figure.marker(
              "candidate", j, snr.measured(), "in the strain " + Wording.fixed(snr.measured(), 1));
        });
    figure.key("series4", "the best fit");
    figure.key("candidate", "the strain");
    return figure.titled("Each harmonic's SNR");
  }

  static List<DomContent> fits(Measured measured) {
    List<DomContent> figures = new ArrayList<>();
    for (int d = 0; d < measured.eccentric().size(); d++) {
      Fit.Trace eccentric = measured.eccentric().get(d);
      Map<String, double[]> curves = new LinkedHashMap<>();
      curves.put(
          "background", TemplateOverlay.inTheBandOf(eccentric.template(), eccentric.strain()));
      if (!measured.circular().isEmpty()) {
        curves.put(
            "series0",
            TemplateOverlay.inTheBandOf(
                eccentric.template(), measured.circular().get(d).template()));
      }
      curves.put(
          "series1", TemplateOverlay.inTheBandOf(eccentric.template(), eccentric.template()));
      int first = (int) ((-BEFORE - eccentric.start()) * StrainSegment.SAMPLE_RATE);
      int count = (int) ((BEFORE + AFTER) * StrainSegment.SAMPLE_RATE);
      Figure figure =
          new Figure(
              new Axis("Seconds from the event", -BEFORE, AFTER, false),
              Axis.around(
                  "Whitened strain",
                  false,
                  curves.values().stream()
                      .flatMapToDouble(curve -> Arrays.stream(curve, first, first + count))),
              Figure.WIDE,
              220);
      curves.forEach(
          (style, curve) ->
              figure.line(
                  style,
                  count,
                  i -> eccentric.start() + (double) (first + i) / StrainSegment.SAMPLE_RATE,
                  i -> curve[first + i]));
      figure.key("background", "strain, in the fit's band");
      figure.key("series0", "best circular fit");
      figure.key("series1", "best eccentric fit");
      figures.add(figure.titled(eccentric.detector()));
    }
    return figures;
  }

  private static DomContent histogram(Axis axis, double[] values, Credible interval) {
    double width = (axis.high() - axis.low()) / BINS;
    double[] shares = new double[BINS];
    Arrays.stream(values)
        .forEach(
            value ->
                shares[(int) Math.min(BINS - 1, (value - axis.low()) / width)] +=
                    1.0 / values.length);
    double top = 1.1 * StatUtils.max(shares);
    Figure figure = new Figure(axis, new Axis("Share", 0, top, false), PANEL, PANEL - 25);
    DoubleStream.of(interval.lower(), interval.median(), interval.upper())
        .forEach(at -> figure.line("background", 2, i -> at, i -> i * top));
    figure.line(
        "bold series0",
        2 * BINS,
        i -> axis.low() + width * Math.floorDiv(i + 1, 2),
        i -> shares[i / 2]);
    return figure.bare(axis.label());
  }
}
