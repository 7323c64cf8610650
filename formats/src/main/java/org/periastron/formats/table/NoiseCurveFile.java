package org.periastron.formats.table;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.NumberTable;
import org.periastron.waveform.noise.NoiseCurve;

/**
 * A noise curve as two columns: frequency in hertz, and an amplitude or a power spectral density.
 */
public final class NoiseCurveFile {
  /** No detector's amplitude is below this, and no detector's best power is above it. */
  private static final double SMALLEST_AMPLITUDE = 1e-30;

  private static final double LARGEST_AMPLITUDE = 1e-10;

  private NoiseCurveFile() {}

  /** Rows with a zero in them, as many files have below their lowest frequency, are passed over. */
  public static NoiseCurve read(Path file) {
    List<double[]> rows =
        NumberTable.read(
                file,
                2,
                row -> {
                  Require.that(row[0] >= 0, "the frequency", row[0], "at least 0");
                  Require.that(row[1] >= 0, "the noise", row[1], "at least 0");
                  return row;
                })
            .stream()
            .filter(row -> row[0] > 0 && row[1] > 0)
            .toList();
    boolean power = rows.stream().anyMatch(row -> row[1] < SMALLEST_AMPLITUDE);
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
    if (rows.stream().allMatch(row -> row[1] > LARGEST_AMPLITUDE)) {
      throw new BadInputException(
          file + ": its second column is far too large to be strain noise, which is about 1e-23");
    }
    return curve;
  }
}
