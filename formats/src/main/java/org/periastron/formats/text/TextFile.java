package org.periastron.formats.text;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.periastron.formats.BadInputException;

/** The one place where bytes become text. A gzipped file is unpacked on the way. */
public final class TextFile {
  private static final long LARGEST_BYTES = 256L << 20;

  /** How much of a file shows its kind and, if it is too long to hold, its encoding. */
  private static final int HEAD_BYTES = 1 << 16;

  private static final Pattern ODD_SPACE = Pattern.compile("[\\h&&[^\\t ]]");
  private static final Pattern INVISIBLE = Pattern.compile("[\\x1A\\x{200B}\\x{FEFF}]");

  /** UTF-32 comes first, because its mark starts as UTF-16's does. */
  private static final List<ByteOrderMark> MARKS =
      List.of(
          ByteOrderMark.UTF_32LE,
          ByteOrderMark.UTF_32BE,
          ByteOrderMark.UTF_8,
          ByteOrderMark.UTF_16LE,
          ByteOrderMark.UTF_16BE);

  private TextFile() {}

  /** The file's text, with every line ending as \n and every exotic space as a plain one. */
  public static String read(Path file) {
    return read(file, LARGEST_BYTES);
  }

  /** The same with another limit on its size, once unpacked. */
  public static String read(Path file, long largestBytes) {
    // Counted first, so that a small file that unpacks to a huge one takes no memory.
    try (InputStream counted = bytes(file, largestBytes);
        InputStream in = bytes(file, largestBytes)) {
      byte[] bytes = in.readNBytes((int) IOUtils.consume(counted));
      String text = new String(bytes, charset(bytes));
      if (text.indexOf('\0') >= 0) {
        throw new BadInputException(file + ": this is not a text file");
      }
      return plain(text);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** A text that is in the jar, beside a class. */
  public static String resource(Class<?> beside, String name) {
    URL url = Objects.requireNonNull(beside.getResource(name), name);
    return Uncheck.get(() -> IOUtils.toString(url, StandardCharsets.UTF_8));
  }

  /** The start of any file, as text. */
  public static String head(Path file) {
    byte[] bytes = headBytes(file);
    return plain(new String(bytes, charset(bytes)));
  }

  /** For a file that may be too long to hold. It is refused once it passes a size, unpacked. */
  public static Reader open(Path file, long largestBytes) throws IOException {
    Charset charset = charset(headBytes(file));
    Reader text = new BufferedReader(new InputStreamReader(bytes(file, largestBytes), charset));
    text.mark(1);
    if (text.read() != ByteOrderMark.UTF_BOM) {
      text.reset();
    }
    return text;
  }

  public static BadInputException unreadable(Path file, IOException problem) {
    return new BadInputException(
        file
            + (problem instanceof ZipException || problem instanceof EOFException
                ? ": the gzipped file is cut off or damaged"
                : ": it cannot be read: " + problem.getMessage()),
        problem);
  }

  static String plain(String text) {
    String spaced =
        ODD_SPACE.matcher(text.replace("\r\n", "\n").replace('\r', '\n')).replaceAll(" ");
    return INVISIBLE.matcher(spaced).replaceAll("");
  }

  private static byte[] headBytes(Path file) {
    try (InputStream in = bytes(file, Long.MAX_VALUE)) {
      return in.readNBytes(HEAD_BYTES);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static InputStream bytes(Path file, long largest) throws IOException {
    requireAtMost(file, BadInputException.requireFile(file), largest);
    boolean gzipped;
    try (InputStream in = Files.newInputStream(file)) {
      gzipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
    }
    InputStream stored = Files.newInputStream(file);
    try {
      return !gzipped
          ? stored
          : new GZIPInputStream(stored, HEAD_BYTES) {
            private long count;

            @Override
            public int read(byte[] into, int from, int length) throws IOException {
              int read = super.read(into, from, length);
              count += Math.max(0, read);
              requireAtMost(file, count, largest);
              return read;
            }
          };
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }

  private static void requireAtMost(Path file, long bytes, long largest) {
    if (bytes > largest) {
      throw new BadInputException(
          file + ": such a file may have at most " + (largest >> 20) + " MB of text");
    }
  }

  /**
   * Unmarked, UTF-16 shows by the zero beside an ASCII letter; what is not UTF-8 is Windows text.
   */
  private static Charset charset(byte[] bytes) {
    for (ByteOrderMark mark : MARKS) {
      if (bytes.length >= mark.length()
          && Arrays.equals(bytes, 0, mark.length(), mark.getBytes(), 0, mark.length())) {
        return Charset.forName(mark.getCharsetName());
      }
    }
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    boolean utf8 =
        !StandardCharsets.UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), false)
            .isError();
    return utf8 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }
}
