package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.ligolw.SpectrumReader;
import org.periastron.formats.text.Columns;
import org.periastron.formats.text.CsvTable;
import org.periastron.formats.text.NumberTable;
import org.periastron.formats.text.TextFile;
import org.periastron.formats.text.Words;
import org.periastron.waveform.noise.NoiseCurve;

/** A noise curve as columns: frequency in hertz, and an amplitude or a power spectral density. */
public final class NoiseCurveFile {
  /** In the band, no detector's amplitude is below this, and no detector's power above it. */
  private static final double SMALLEST_AMPLITUDE = 1e-30;

  private static final double LARGEST_AMPLITUDE = 1e-10;

  /** A value above this, usually 1, stands where there is no data. */
  private static final double FILLER = 1e-6;

  private static final Pattern FREQUENCY = Pattern.compile("(?i)^(f|freq[a-z]*|hz)(?![a-z])");

  /** In order of choice. */
  private static final List<Pattern> NOISE =
      Stream.of("(?i)total", "(?i)asd|amplitude", "(?i)psd|power", "(?i)strain|noise")
          .map(Pattern::compile)
          .toList();

  private record Layout(int width, int frequency, int noise) {}

  private NoiseCurveFile() {}

  /** A detector's curve, from columns or from LIGO_LW. A file of one curve serves any detector. */
  public static NoiseCurve read(Path file, String detector) {
    if (FileKind.of(file) != FileKind.XML) {
      return read(file);
    }
    Map<String, SpectrumReader.Spectrum> spectra = SpectrumReader.read(file);
    SpectrumReader.Spectrum own =
        spectra.size() == 1 ? spectra.values().iterator().next() : spectra.get(detector);
    if (own == null) {
      throw new BadInputException(
          file
              + ": it has no spectrum"
              + (spectra.isEmpty()
                  ? ""
                  : " of "
                      + detector
                      + ", only of "
                      + Words.quoted(String.join(", ", spectra.keySet()))));
    }
    return through(
        file,
        BadInputException.at(
            file,
            () ->
                IntStream.range(0, own.power().length)
                    .mapToObj(i -> point(own.start() + i * own.step(), own.power()[i]))
                    .toList()));
  }

  /** Reads columns. */
  public static NoiseCurve read(Path file) {
    return through(file, points(file));
  }

  /** A table that has words among its numbers is read by its headings. */
  private static List<double[]> points(Path file) {
    Layout layout = layout(file);
    try {
      return NumberTable.read(
          file, layout.width, row -> point(row[layout.frequency], row[layout.noise]));
    } catch (BadInputException notNumbers) {
      Columns columns =
          new Columns()
              .require("frequency", "f", "freq", "frequency_hz")
              .require("asd", "psd", "amplitude", "noise");
      try {
        return CsvTable.read(
            file,
            TextFile.read(file),
            columns,
            note -> {},
            row -> point(row.number("frequency"), row.number("asd")));
      } catch (BadInputException notHeaded) {
        notNumbers.addSuppressed(notHeaded);
        throw notNumbers;
      }
    }
  }

  /** Rows with no data are passed over: those with 0, 1, inf or nan. */
  private static NoiseCurve through(Path file, List<double[]> points) {
    List<double[]> given = points.stream().filter(row -> row[0] > 0 && row[1] > 0).toList();
    boolean huge = given.stream().allMatch(row -> row[1] > LARGEST_AMPLITUDE);
    List<double[]> rows = given.stream().filter(row -> huge || row[1] < FILLER).toList();
    boolean power = isPower(rows);
    NoiseCurve curve =
        BadInputException.at(
            file,
            () ->
                NoiseCurve.through(
                    rows.stream().mapToDouble(row -> row[0]).toArray(),
                    rows.stream()
                        .mapToDouble(row -> power ? Math.sqrt(row[1]) : row[1])
                        .toArray()));
    if (IntStream.range(20, 1000).allMatch(f -> Double.isInfinite(curve.amplitude(f)))) {
      throw new BadInputException(
          file
              + ": the curve has nothing from 20 to 1000 Hz; its first column must be the frequency");
    }
    if (huge) {
      throw new BadInputException(
          file + ": its second column is far too large to be strain noise, which is about 1e-23");
    }
    return curve;
  }

  /** What to tell the user of a curve that ends inside the band, after its name. */
  public static Optional<String> shortfall(NoiseCurve curve, double lowHertz) {
    return Double.isInfinite(curve.amplitude(lowHertz) + curve.amplitude(1000))
        ? Optional.of(" does not cover " + Require.plain(lowHertz) + " to 1000 Hz. ")
        : Optional.empty();
  }

  private static double[] point(double hertz, double noise) {
    Require.that(hertz >= 0, "the frequency", hertz, "at least 0");
    Require.that(!(noise < 0), "the noise", noise, "at least 0");
    return new double[] {hertz, noise};
  }

  /** It is judged from 30 to 300 Hz, since filtered strain gives any value outside. */
  private static boolean isPower(List<double[]> rows) {
    List<double[]> inBand = rows.stream().filter(row -> row[0] >= 30 && row[0] <= 300).toList();
    double[] values =
        (inBand.isEmpty() ? rows : inBand).stream().mapToDouble(row -> row[1]).toArray();
    return StatUtils.percentile(values, 75) < SMALLEST_AMPLITUDE;
  }

  private static Layout layout(Path file) {
    for (List<String> headings : NumberTable.headings(file)) {
      int[] frequency = matching(headings, FREQUENCY);
      if (frequency.length == 1 && headings.size() == 2) {
        return new Layout(2, frequency[0], 1 - frequency[0]);
      }
      if (frequency.length == 1) {
        int[] noise =
            NOISE.stream()
                .map(name -> matching(headings, name))
                .filter(found -> found.length > 0)
                .findFirst()
                .orElse(new int[0]);
        if (noise.length != 1) {
          throw new BadInputException(
              file
                  + ": it is not clear which of the columns "
                  + String.join(", ", headings)
                  + " is the noise; call just one of them asd or psd");
        }
        return new Layout(headings.size(), frequency[0], noise[0]);
      }
    }
    return new Layout(2, 0, 1);
  }

  private static int[] matching(List<String> headings, Pattern name) {
    return IntStream.range(0, headings.size())
        .filter(i -> name.matcher(headings.get(i)).find())
        .toArray();
  }
}
