package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.periastron.formats.WholeFile;
import org.periastron.formats.text.NumberTable;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.source.Require;

/** Both polarisations of a spectrum as a CSV file, and the list of frequencies to give them at. */
public final class WaveformCsv {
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
          out.write("f_hz,re_hplus,im_hplus,re_hcross,im_hcross\n");
          for (Iterator<Double> each = frequencies.iterator(); each.hasNext(); ) {
            double f = each.next();
            Polarisations h = spectrum.apply(f);
            out.write(
                CsvBank.line(
                        f,
                        h.plus().getReal(),
                        h.plus().getImaginary(),
                        h.cross().getReal(),
                        h.cross().getImaginary())
                    + "\n");
          }
        });
  }
}
