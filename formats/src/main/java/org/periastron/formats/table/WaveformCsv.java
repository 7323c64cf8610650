package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.periastron.contract.Require;
import org.periastron.formats.text.CsvTable;
import org.periastron.formats.text.NumberTable;
import org.periastron.waveform.multipole.Polarisations;
import org.periastron.waveform.spectrum.SteadyLine;

/** Both polarisations of a spectrum as a CSV file, and the list of frequencies to give them at. */
public final class WaveformCsv {
  private static final String HEADER = "f_hz,re_hplus,im_hplus,re_hcross,im_hcross";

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
    CsvTable.write(file, HEADER, frequencies.mapToObj(f -> row(f, spectrum.apply(f))));
  }

  public static void writeLines(Path file, List<SteadyLine> lines) {
    CsvTable.write(file, "j,m," + HEADER, lines.stream().map(WaveformCsv::row));
  }

  private static String row(SteadyLine line) {
    return CsvTable.line(line.line().j(), line.line().m(), row(line.frequency(), line.amplitude()));
  }

  private static String row(double f, Polarisations h) {
    Complex plus = h.plus();
    Complex cross = h.cross();
    return CsvTable.line(
        f, plus.getReal(), plus.getImaginary(), cross.getReal(), cross.getImaginary());
  }
}
