package org.periastron.formats.strain;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;
import org.periastron.formats.series.Samples;
import org.periastron.formats.text.Lines;

/** The samples of a text file, which can be read only from its start. */
abstract class TextSamples implements Samples {
  /** 16,384 s at 16,384 Hz. */
  static final long MOST_SAMPLES = 1L << 28;

  private static final int HEADER_BYTES = 1 << 20;

  /** Room for a number in UTF-32, with quotes and separators. */
  private static final int BYTES_A_NUMBER = 160;

  final Path file;

  /** How many samples have been read since the file was opened. */
  long position;

  private final long numbers;
  private @Nullable Lines lines;

  /** The file may hold so many numbers. */
  TextSamples(Path file, long numbers) {
    this.file = file;
    this.numbers = numbers;
  }

  @Override
  public double[] read(long from, int count) {
    if (lines == null || position > from) {
      release();
      lines = open();
    }
    while (position < from) {
      next(lines);
    }
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = next(lines);
    }
    return values;
  }

  @Override
  public void release() {
    if (lines != null) {
      lines.close();
      lines = null;
    }
  }

  Lines open() {
    position = 0;
    return new Lines(file, HEADER_BYTES + BYTES_A_NUMBER * numbers);
  }

  /** Reads a sample, and counts it. */
  abstract double next(Lines from);

  /** A number that has lost some of its exponent is still a number. */
  static void requireWhole(double last, double largestBefore, Lines at) {
    if (Math.abs(last) > 1e9 * largestBefore && largestBefore > 0) {
      throw new BadInputException(
          at.place() + ": the last sample is far larger than any other, so the file seems cut off");
    }
  }
}
