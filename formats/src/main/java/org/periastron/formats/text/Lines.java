package org.periastron.formats.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;

/**
 * Streams the lines of a text file of any length, decoded as {@link TextFile#read} decodes them.
 */
public final class Lines implements AutoCloseable {
  private static final int LONGEST = 1 << 16;

  private final Path file;
  private final Reader text;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private int previous;
  private long number;

  /** {@code largestBytes} is the limit on the file's size, unpacked. */
  public Lines(Path file, long largestBytes) {
    this.file = file;
    try {
      text = TextFile.open(file, largestBytes);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  /** Null after the last. */
  public @Nullable String next() {
    line.setLength(0);
    number++;
    boolean ascii = true;
    int c = read();
    if (c == '\n' && previous == '\r') {
      c = read();
    }
    for (; c >= 0 && c != '\n' && c != '\r'; c = read()) {
      if (line.length() == LONGEST) {
        throw new BadInputException(
            place() + ": a line may have at most " + LONGEST + " characters");
      }
      ascii &= c >= ' ' && c < 127;
      line.append((char) c);
    }
    previous = c;
    return c < 0 && line.isEmpty()
        ? null
        : ascii ? line.toString() : TextFile.plain(line.toString());
  }

  /** The file and the number of the last line, for a message. */
  public String place() {
    return file + " line " + number;
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(text);
  }

  private int read() {
    if (position == limit) {
      try {
        position = 0;
        limit = Math.max(0, text.read(buffer));
      } catch (IOException e) {
        throw TextFile.unreadable(file, e);
      }
    }
    return position < limit ? buffer[position++] : -1;
  }
}
