package org.periastron.cli.plot;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.periastron.cli.figure.Axis;
import org.periastron.cli.figure.Figure;
import org.periastron.formats.BadInputException;
import org.periastron.waveform.spectrum.Harmonic;
import org.periastron.waveform.spectrum.SteadyLine;

/** Pictures of one waveform. */
public final class WaveformPlots {
  private static final int POINTS = 200;

  /** How far below the strongest the vertical axis reaches. */
  private static final double DEPTH = 1e-4;

  private record Point(double hertz, double size) {}

  private record Curve(String name, List<Point> points) {
    double highest() {
      return points.stream().mapToDouble(Point::size).max().orElse(0);
    }
  }

  private WaveformPlots() {}

  /** The strongest harmonics, as the characteristic strain 2 f |h+|. */
  public static void harmonics(Path file, String title, List<Harmonic> harmonics) {
    List<Curve> curves =
        harmonics.stream()
            .map(WaveformPlots::curve)
            .filter(curve -> curve.highest() > 0)
            .sorted(Comparator.comparingDouble(Curve::highest).reversed())
            .limit(Figure.SERIES)
            .toList();
    logLog(curves, "Characteristic strain of h+", false)
        .save(file, title + ": the strongest harmonics (j, m)");
  }

  /** Every line, coloured by m. */
  public static void lines(Path file, String title, List<SteadyLine> lines) {
    double strongest =
        lines.stream().mapToDouble(line -> line.amplitude().plus().abs()).max().orElse(0);
    Map<Integer, Curve> byOrder = new TreeMap<>(Comparator.reverseOrder());
    for (SteadyLine line : lines) {
      if (line.amplitude().plus().abs() > DEPTH * strongest) {
        byOrder
            .computeIfAbsent(line.line().m(), m -> new Curve("m = " + m, new ArrayList<>()))
            .points
            .add(new Point(line.frequency(), line.amplitude().plus().abs()));
      }
    }
    logLog(List.copyOf(byOrder.values()), "Amplitude of h+", true).save(file, title + ": lines");
  }

  private static Curve curve(Harmonic harmonic) {
    double ratio = harmonic.highestFrequency() / harmonic.lowestFrequency();
    return new Curve(
        "(" + harmonic.line().j() + ", " + harmonic.line().m() + ")",
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> harmonic.lowestFrequency() * Math.pow(ratio, (double) i / POINTS))
            .mapToObj(f -> new Point(f, 2 * f * harmonic.amplitude(f).plus().abs()))
            .toList());
  }

  private static Figure logLog(List<Curve> curves, String label, boolean dots) {
    if (curves.isEmpty()) {
      throw new BadInputException(
          "there is nothing to plot: no harmonic reaches the frequencies asked for");
    }
    double top = curves.stream().mapToDouble(Curve::highest).max().orElseThrow();
    Figure figure =
        new Figure(
            Axis.around(
                "Frequency (Hz)",
                true,
                curves.stream().flatMap(curve -> curve.points.stream()).mapToDouble(Point::hertz)),
            Axis.around(label, true, DoubleStream.of(DEPTH * top, top)));
    for (int i = 0; i < curves.size(); i++) {
      String style = "series" + i % Figure.SERIES;
      List<Point> points = curves.get(i).points;
      if (dots) {
        points.forEach(point -> figure.marker(style, point.hertz, point.size, ""));
      } else {
        figure.line(
            style + " bold", points.size(), n -> points.get(n).hertz, n -> points.get(n).size);
      }
      figure.key(style, curves.get(i).name);
    }
    return figure;
  }
}
