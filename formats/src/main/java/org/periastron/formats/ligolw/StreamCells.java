package org.periastron.formats.ligolw;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Splits the text of a table into rows. Line ends mean nothing: the delimiter separates rows too,
 * and only the count of cells says where one ends. Text is in quotes, with a backslash before a
 * quote inside it.
 */
final class StreamCells {
  private static final int LONGEST_CELL = 1 << 16;

  private final char delimiter;
  private final int width;
  private final Consumer<List<String>> rows;
  private final StringBuilder cell = new StringBuilder();
  private final List<String> row = new ArrayList<>();
  private boolean started;
  private boolean quoted;
  private boolean escaped;

  StreamCells(char delimiter, int width, Consumer<List<String>> rows) {
    this.delimiter = delimiter;
    this.width = width;
    this.rows = rows;
  }

  /** The text may be cut anywhere. */
  void add(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (escaped) {
        escaped = false;
        append(c);
      } else if (c == '"') {
        quoted = !quoted;
        started = true;
      } else if (quoted && c == '\\') {
        escaped = true;
      } else if (!quoted && Character.isWhitespace(delimiter) && Character.isWhitespace(c)) {
        endStarted();
      } else if (!quoted && c == delimiter) {
        endCell();
      } else if (started || !Character.isWhitespace(c)) {
        append(c);
      }
    }
  }

  void finish() {
    endStarted();
    // A null in the very last place may be written as nothing at all.
    if (!row.isEmpty() && row.size() == width - 1) {
      endCell();
    }
    if (quoted || !row.isEmpty()) {
      throw new IllegalArgumentException(
          "the cells of the table do not make whole rows of " + width);
    }
  }

  private void append(char c) {
    if (cell.length() == LONGEST_CELL) {
      throw new IllegalArgumentException("a cell may have at most " + LONGEST_CELL + " characters");
    }
    cell.append(c);
    started = true;
  }

  private void endStarted() {
    if (started) {
      endCell();
    }
  }

  private void endCell() {
    row.add(cell.toString().strip());
    cell.setLength(0);
    started = false;
    if (row.size() == width) {
      rows.accept(row);
      row.clear();
    }
  }
}
