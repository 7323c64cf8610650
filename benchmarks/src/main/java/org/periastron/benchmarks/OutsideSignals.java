package org.periastron.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.periastron.waveform.signal.Fourier;

/**
 * Signals that other programs made. Each is a CSV file with a header, then rows of f, Re h(f) and
 * Im h(f) at whole multiples of one step, with the peak at time zero.
 */
final class OutsideSignals {
  private OutsideSignals() {}

  /** Those of a folder, each as some seconds of strain with its peak at a time. */
  static List<double[]> read(Path folder, int seconds, double peak) throws IOException {
    List<double[]> signals = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        double[] period =
            period(
                Files.readAllLines(file).stream()
                    .skip(1)
                    .map(
                        line ->
                            Arrays.stream(line.split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                    .toList());
        double[] strain = new double[seconds * SimulatedRun.RATE];
        // The period that ends half a second after the peak.
        for (int i = SimulatedRun.RATE / 2 - period.length; i < SimulatedRun.RATE / 2; i++) {
          strain[(int) (peak * SimulatedRun.RATE) + i] = period[Math.floorMod(i, period.length)];
        }
        signals.add(strain);
      }
    }
    return signals;
  }

  private static double[] period(List<double[]> rows) {
    double step = rows.get(1)[0] - rows.get(0)[0];
    double[] series = new double[(int) Math.round(SimulatedRun.RATE / step)];
    for (double[] row : rows) {
      System.arraycopy(row, 1, series, 2 * (int) Math.round(row[0] / step), 2);
    }
    Fourier.plan(series.length).realInverse(series, true);
    return series;
  }
}
