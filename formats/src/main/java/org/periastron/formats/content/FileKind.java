package org.periastron.formats.content;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.NumberTable;
import org.periastron.formats.text.TextFile;

/** The kinds of file that can be told apart from their first bytes. */
public enum FileKind {
  FRAME,
  HDF5,
  XML,
  JSON,
  GWOSC_TEXT,
  TIMED_TEXT,
  LAL_CACHE,
  OTHER_TEXT,
  OTHER;

  private static final int ROWS_JUDGED = 200;
  private static final String FRAME_START = "IGWD\0";
  private static final String HDF5_START = "\211HDF\r\n\032\n";
  private static final Pattern XML_START = Pattern.compile("<([?!]|LIGO_LW)");
  private static final Pattern GWOSC_HEADER =
      Pattern.compile("(?i)samples\\W{1,9}per\\W{1,9}second|starting\\W{1,9}GPS");
  private static final Pattern CACHE_LINE =
      Pattern.compile(
          "([A-Za-z]\\S*+|-)\\s++\\S++\\s++(\\d{1,10}(\\.\\d+)?|-)\\s++([\\d.]++|-)\\s++\\S*[./].*");

  public static FileKind of(Path file) {
    BadInputException.requireFile(file);
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(HDF5_START.length()), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
    if (start.startsWith(FRAME_START) || start.equals(HDF5_START)) {
      return start.equals(HDF5_START) ? HDF5 : FRAME;
    }
    String head = TextFile.head(file).strip();
    if (head.startsWith(FRAME_START) || head.startsWith("HDF\n", 1)) {
      throw new BadInputException(
          file
              + ": a frame or HDF5 file is read only as it was written; if it is gzipped, unpack it");
    }
    if (head.indexOf('\0') >= 0) {
      return OTHER;
    }
    if (XML_START.matcher(head).lookingAt() || head.startsWith("{")) {
      return head.startsWith("<") ? XML : JSON;
    }
    if (head.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .limit(2)
        .anyMatch(CACHE_LINE.asMatchPredicate())) {
      return LAL_CACHE;
    }
    if (isTimed(head)) {
      return TIMED_TEXT;
    }
    return GWOSC_HEADER.matcher(head).find() ? GWOSC_TEXT : OTHER_TEXT;
  }

  /**
   * Two columns, of which the first creeps up. A noise curve's would be small, and its second
   * positive.
   */
  private static boolean isTimed(String head) {
    List<double[]> rows;
    try {
      rows =
          head.lines()
              .map(NumberTable::content)
              .filter(line -> NumberTable.isRow(line, true))
              .limit(ROWS_JUDGED)
              .map(line -> NumberTable.numbers(line, 2))
              .toList();
    } catch (IllegalArgumentException otherColumns) {
      return false;
    }
    if (rows.size() < ROWS_JUDGED) {
      return false;
    }
    double span = rows.get(ROWS_JUDGED - 1)[0] - rows.get(0)[0];
    return span > 0 && span < 1 && rows.stream().anyMatch(row -> row[0] > 1e6 || row[1] < 0);
  }
}
