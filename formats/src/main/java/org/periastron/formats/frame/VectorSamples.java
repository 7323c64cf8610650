package org.periastron.formats.frame;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;
import org.periastron.formats.series.Samples;

/** The data of one vector, unpacked as it is read: a single one may be larger than the heap. */
final class VectorSamples implements Samples {
  private static final int LITTLE_ENDIAN = 256;
  private static final int RAW = 0;
  private static final int ZLIB = 1;
  private static final int DIFFERENCES_THEN_ZLIB = 3;

  /** The size of a word, by the code for its zero suppression. */
  private static final Map<Integer, Integer> SUPPRESSED = Map.of(5, 2, 8, 4, 10, 8);

  private final FrameBytes file;
  private final long offset;
  private final long size;
  private final SampleType type;
  private final int scheme;
  private final ByteOrder order;
  private @Nullable Reading reading;

  VectorSamples(FrameBytes file, long offset, long size, SampleType type, int compression) {
    this.file = file;
    this.offset = offset;
    this.size = size;
    this.type = type;
    scheme = compression & ~LITTLE_ENDIAN;
    order = scheme == compression ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  String storage() {
    return type.name().toLowerCase(Locale.ROOT)
        + switch (scheme) {
          case RAW -> "";
          case ZLIB -> ", zlib";
          case DIFFERENCES_THEN_ZLIB -> ", differences and zlib";
          default -> isSuppressed() ? ", zero suppression" : ", compression " + scheme;
        };
  }

  @Override
  public double[] read(long from, int count) {
    try {
      if (reading == null || reading.position > from) {
        release();
        reading = new Reading();
      }
      while (reading.position < from) {
        reading.next();
      }
      double[] values = new double[count];
      for (int i = 0; i < count; i++) {
        values[i] = type.value(reading.next());
      }
      return values;
    } catch (IOException e) {
      release();
      throw e instanceof EOFException || e instanceof ZipException
          ? file.damaged("the samples at byte " + offset + " cannot be unpacked")
          : file.unreadable(e);
    }
  }

  @Override
  public void release() {
    if (reading != null) {
      reading.words.close();
      reading = null;
    }
  }

  private boolean isSuppressed() {
    return SUPPRESSED.getOrDefault(scheme, 0) == type.bytes;
  }

  private final class Reading {
    final WordStream words;
    long position;
    private @Nullable ZeroSuppression suppressed;
    private long previous;

    Reading() throws IOException {
      boolean deflated = scheme == ZLIB || scheme == DIFFERENCES_THEN_ZLIB;
      if (scheme != RAW && !deflated && !isSuppressed()) {
        throw new BadInputException(
            file.name() + ": samples stored as " + storage() + " cannot be read");
      }
      InputStream stored =
          BoundedInputStream.builder().setInputStream(file.from(offset)).setMaxCount(size).get();
      words =
          new WordStream(deflated ? new InflaterInputStream(stored) : stored, type.bytes, order);
    }

    long next() throws IOException {
      if (position++ == 0 && isSuppressed()) {
        suppressed = new ZeroSuppression(words);
      }
      long word = suppressed == null ? words.next() : suppressed.next();
      // Floating-point numbers too are differenced as the integers that their bits make.
      previous = scheme == RAW || scheme == ZLIB ? word : previous + word;
      return previous;
    }
  }
}
