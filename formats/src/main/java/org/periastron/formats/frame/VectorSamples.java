package org.periastron.formats.frame;

import com.github.luben.zstd.ZstdIOException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.ZipException;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;
import org.periastron.formats.series.Samples;

/** The data of one vector, unpacked as it is read: a single one may be larger than the heap. */
final class VectorSamples implements Samples {

  private final FrameBytes file;
  private final long offset;
  private final long size;
  private final SampleType type;
  private final Compression compression;
  private @Nullable Reading reading;

  VectorSamples(FrameBytes file, long offset, long size, SampleType type, Compression compression) {
    this.file = file;
    this.offset = offset;
    this.size = size;
    this.type = type;
    this.compression = compression;
  }

  String storage() {
    return type.name().toLowerCase(Locale.ROOT) + compression;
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
      throw e instanceof EOFException || e instanceof ZipException || e instanceof ZstdIOException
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

  private final class Reading {
    final WordStream words;
    long position;
    private @Nullable ZeroSuppression suppressed;
    private long previous;

    Reading() throws IOException {
      if (compression.scheme() == Compression.Scheme.UNKNOWN) {

        throw new BadInputException(
            file.name() + ": samples stored as " + storage() + " cannot be read");
      }
      InputStream stored =
          BoundedInputStream.builder().setInputStream(file.from(offset)).setMaxCount(size).get();
      words = new WordStream(compression.unpack(stored), type.bytes, compression.order());
    }

    long next() throws IOException {
      if (position++ == 0 && compression.scheme() == Compression.Scheme.SUPPRESSED) {
        suppressed = new ZeroSuppression(words);
      }
      long word = suppressed == null ? words.next() : suppressed.next();
      // Floating-point numbers too are differenced as the integers that their bits make.
      previous = compression.hasDifferences() ? previous + word : word;
      return previous;
    }
  }
}
