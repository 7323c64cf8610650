package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.periastron.contract.Require;
import org.periastron.formats.WholeFile;
import org.periastron.formats.text.NumberTable;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.spectrum.SteadyLine;

/** Both polarisations of a spectrum as a CSV file, and the list of frequencies to give them at. */
public final class WaveformCsv {
  private static final String HEADER = "f_hz,re_hplus,im_hplus,re_hcross,im_hcross\n";

  private WaveformCsv() {}

  /** One frequency a line, in hertz, in any order. */
  public static DoubleStream readFrequencies(Path file) {
    return NumberTable.read(
            file,
            1,
            row ->
                Require.that(
                    row[0] >= 0 && Double.isFinite(row[0]), "the frequency", row[0], "at least 0"))
        .stream()
        .mapToDouble(Double::doubleValue);
  }

  public static void write(
      Path file, DoubleStream frequencies, DoubleFunction<Polarisations> spectrum) {
    WholeFile.writeText(
        file,
        out -> {
          out.write(HEADER);
          for (Iterator<Double> each = frequencies.iterator(); each.hasNext(); ) {
            double f = each.next();
            out.write(row(f, spectrum.apply(f)));
          }
        });
  }

  public static void writeLines(Path file, List<SteadyLine> lines) {
    WholeFile.writeText(
        file,
        out -> {
          out.write("j,m," + HEADER);
          for (SteadyLine line : lines) {
            out.write(
                line.line().j()
                    + ","
                    + line.line().m()
                    + ","
                    + row(line.frequency(), line.amplitude()));
          }
        });
  }

  private static String row(double f, Polarisations h) {
    return CsvBank.line(
            f,
            h.plus().getReal(),
            h.plus().getImaginary(),
            h.cross().getReal(),
            h.cross().getImaginary())
        + "\n";
  }
}
