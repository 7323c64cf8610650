package org.periastron.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.periastron.waveform.bank.FittingFactors;
import org.periastron.waveform.bank.Range;

/** A picture of how well a bank covers its region. */
public final class FittingFactorPlot {
  private static final int GROUPS = 3;

  private FittingFactorPlot() {}

  /**
   * Each signal against its chirp mass, coloured by eccentricity, with a line at the minimal match.
   */
  public static void draw(Path file, List<FittingFactors.Fit> fits, double minimalMatch) {
    Range all = Range.spanning(fits.stream().mapToDouble(fit -> fit.signal().eccentricity()));
    double width = (all.high() - all.low()) / GROUPS;
    Map<Integer, XYSeries> groups = new TreeMap<>();
    for (FittingFactors.Fit fit : fits) {
      int group =
          width < 0.001
              ? 0
              : Math.min(GROUPS - 1, (int) ((fit.signal().eccentricity() - all.low()) / width));
      groups
          .computeIfAbsent(
              group,
              i ->
                  new XYSeries(
                      String.format(
                          Locale.ROOT,
                          "e from %.3f to %.3f",
                          all.low() + i * width,
                          all.low() + (i + 1) * width)))
          .add(fit.signal().binary().chirpMass(), fit.match());
    }
    XYSeriesCollection data = new XYSeriesCollection();
    groups.values().forEach(data::addSeries);
    Charts.save(
        file,
        "Fitting factors of " + fits.size() + " random signals",
        () -> {
          NumberAxis matches = Charts.linear("Fitting factor");
          matches.setRange(Math.min(minimalMatch, data.getRangeLowerBound(false)) - 0.003, 1.001);
          NumberAxis masses = Charts.linear("Chirp mass (solar masses)");
          masses.setAutoRangeMinimumSize(1e-3);
          XYPlot plot = Charts.plot(data, masses, matches, true);
          plot.addRangeMarker(new ValueMarker(minimalMatch, Color.BLACK, new BasicStroke(1.5f)));
          return plot;
        });
  }
}
