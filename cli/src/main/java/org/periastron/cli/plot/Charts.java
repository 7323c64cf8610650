package org.periastron.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeriesCollection;
import org.periastron.formats.WholeFile;

/** The look that all plots share. */
final class Charts {
  /** Colours that stay apart for readers with any kind of colour vision. */
  static final List<Color> COLOURS =
      Stream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x999999)
          .map(Color::new)
          .toList();

  private static final int WIDTH = 1000;
  private static final int HEIGHT = 620;

  static {
    System.setProperty("java.awt.headless", "true");
  }

  private Charts() {}

  /** Each series as a line, or as dots. */
  static XYPlot plot(XYSeriesCollection data, ValueAxis x, ValueAxis y, boolean dots) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(!dots, dots);
    for (int i = 0; i < data.getSeriesCount(); i++) {
      renderer.setSeriesPaint(i, COLOURS.get(i % COLOURS.size()));
      renderer.setSeriesStroke(i, new BasicStroke(2));
      renderer.setSeriesShape(i, new Ellipse2D.Double(-3, -3, 6, 6));
    }
    XYPlot plot = new XYPlot(data, x, y, renderer);
    plot.setDomainGridlinePaint(Color.LIGHT_GRAY);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    return plot;
  }

  static NumberAxis linear(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    return axis;
  }

  /** With a tick at each power of ten. */
  static LogAxis logarithmic(String label, double low, double high) {
    LogAxis axis = new LogAxis(label);
    axis.setSmallestValue(Double.MIN_NORMAL);
    axis.setRange(
        Math.pow(10, Math.floor(Math.log10(low) - 1e-9)),
        Math.pow(10, Math.ceil(Math.log10(high) + 1e-9)));
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setMinorTickCount(9);
    axis.setMinorTickMarksVisible(true);
    return axis;
  }

  static void save(Path file, String title, Supplier<XYPlot> plot) {
    try {
      JFreeChart chart =
          new JFreeChart(title, new Font(Font.SANS_SERIF, Font.PLAIN, 18), plot.get(), true);
      // Room on the right for the last tick's label.
      chart.setPadding(new RectangleInsets(8, 4, 4, 24));
      chart.setBackgroundPaint(Color.WHITE);
      WholeFile.write(
          file, draft -> ChartUtils.saveChartAsPNG(draft.toFile(), chart, WIDTH, HEIGHT));
    } catch (LinkageError | InternalError e) {
      throw new UncheckedIOException(
          "cannot draw " + file + ": Java finds no fonts; install fontconfig and a font",
          new IOException(e));
    }
  }
}
