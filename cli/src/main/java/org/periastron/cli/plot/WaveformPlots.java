package org.periastron.cli.plot;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.periastron.formats.BadInputException;
import org.periastron.waveform.spectrum.Harmonic;
import org.periastron.waveform.spectrum.SteadyLine;

/** Pictures of one waveform. */
public final class WaveformPlots {
  private static final int POINTS = 200;

  /** How far below the strongest the vertical axis reaches. */
  private static final double DEPTH = 1e-4;

  private WaveformPlots() {}

  /** The strongest harmonics, as the characteristic strain 2 f |h+|. */
  public static void harmonics(Path file, String title, List<Harmonic> harmonics) {
    XYSeriesCollection data = new XYSeriesCollection();
    harmonics.stream()
        .map(WaveformPlots::curve)
        .filter(curve -> !curve.isEmpty())
        .sorted(Comparator.comparingDouble(XYSeries::getMaxY).reversed())
        .limit(Charts.COLOURS.size())
        .forEach(data::addSeries);
    Charts.save(
        file,
        title + ": the strongest harmonics (j, m)",
        () -> logLog(data, "Characteristic strain of h+", false));
  }

  /** Every line, coloured by m. */
  public static void lines(Path file, String title, List<SteadyLine> lines) {
    double strongest =
        lines.stream().mapToDouble(line -> line.amplitude().plus().abs()).max().orElse(0);
    Map<Integer, XYSeries> byOrder = new TreeMap<>(Comparator.reverseOrder());
    for (SteadyLine line : lines) {
      if (line.amplitude().plus().abs() > DEPTH * strongest) {
        byOrder
            .computeIfAbsent(line.line().m(), m -> new XYSeries("m = " + m))
            .add(line.frequency(), line.amplitude().plus().abs());
      }
    }
    XYSeriesCollection data = new XYSeriesCollection();
    byOrder.values().forEach(data::addSeries);
    Charts.save(file, title + ": lines", () -> logLog(data, "Amplitude of h+", true));
  }

  private static XYSeries curve(Harmonic harmonic) {
    XYSeries curve = new XYSeries("(" + harmonic.line().j() + ", " + harmonic.line().m() + ")");
    for (int i = 0; i <= POINTS; i++) {
      double f =
          harmonic.lowestFrequency()
              * Math.pow(
                  harmonic.highestFrequency() / harmonic.lowestFrequency(), (double) i / POINTS);
      double strain = 2 * f * harmonic.amplitude(f).plus().abs();
      if (strain > 0) {
        curve.add(f, strain);
      }
    }
    return curve;
  }

  private static XYPlot logLog(XYSeriesCollection data, String label, boolean dots) {
    if (data.getSeriesCount() == 0) {
      throw new BadInputException(
          "there is nothing to plot: no harmonic reaches the frequencies asked for");
    }
    double top = data.getRangeUpperBound(false);
    return Charts.plot(
        data,
        Charts.logarithmic(
            "Frequency (Hz)", data.getDomainLowerBound(false), data.getDomainUpperBound(false)),
        Charts.logarithmic(label, 10 * DEPTH * top, top),
        dots);
  }
}
