package org.periastron.formats.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;

/**
 * A table with a header. Cells may be separated by commas, semicolons, tabs, bars or spaces. Titles
 * above the header, comments and empty rows are passed over.
 */
public final class CsvTable {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', ' ');
  private static final int HEADER_WITHIN_LINES = 1000;

  private final Path file;
  private final Columns columns;
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private List<String> headings = List.of();

  private CsvTable(Path file, Columns columns) {
    this.file = file;
    this.columns = columns;
  }

  /**
   * Makes a value of each row in a file's text, or in its first lines. A value that refuses its
   * numbers is blamed on the row's line.
   *
   * @param warnings is told of columns that are ignored
   */
  public static <T> List<T> read(
      Path file, String text, Columns columns, Consumer<String> warnings, Function<Row, T> parser) {
    List<String> top = text.lines().limit(HEADER_WITHIN_LINES).toList();
    // A header may be commented out, as NumPy writes it; a plain one takes precedence.
    for (boolean commented : new boolean[] {false, true}) {
      for (int line = 0; line < top.size(); line++) {
        for (char separator : SEPARATORS) {
          String header = top.get(line).replaceFirst("^ *#+ *", "");
          if (commented == top.get(line).strip().startsWith("#")
              && isHeader(header, separator, columns)) {
            String table =
                header
                    + "\n"
                    + text.lines()
                        .skip(line + 1L)
                        .map(row -> Words.COMMENT.matcher(row.strip()).matches() ? "" : row)
                        .collect(Collectors.joining("\n"));
            return new CsvTable(file, columns).rows(table, separator, line, warnings, parser);
          }
        }
      }
    }
    throw new BadInputException(
        file + ": there is no header with the columns " + String.join(", ", columns.required()));
  }

  /** Writes a header and some rows, each as a line. The rows are taken one at a time. */
  public static void write(Path file, String header, Stream<String> rows) {
    WholeFile.writeText(
        file,
        out -> {
          out.write(header + "\n");
          for (Iterator<String> each = rows.iterator(); each.hasNext(); ) {
            out.write(each.next() + "\n");
          }
        });
  }

  /** Cells with commas between. A number has all of its digits, so that it reads back the same. */
  public static String line(Object... cells) {
    return Arrays.stream(cells).map(Object::toString).collect(Collectors.joining(","));
  }

  private static boolean isHeader(String line, char separator, Columns columns) {
    List<String> names =
        Pattern.compile(Pattern.quote(String.valueOf(separator)))
            .splitAsStream(line)
            .flatMap(cell -> columns.named(cell).stream())
            .toList();
    return names.containsAll(columns.required());
  }

  private <T> List<T> rows(
      String table,
      char separator,
      int linesAbove,
      Consumer<String> warnings,
      Function<Row, T> parser) {
    String text =
        separator == ' '
            ? table.replaceAll("(?m)^[ \\t]+|[ \\t]+$", "").replaceAll("[ \\t]+", " ")
            : table;
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator > ' ')
            .get();
    List<T> values = new ArrayList<>();
    try (CSVParser records = CSVParser.parse(text, format)) {
      for (CSVRecord record : records) {
        String place = file + " line " + (linesAbove + records.getCurrentLineNumber());
        List<String> cells = record.stream().map(String::strip).toList();
        if (headings.isEmpty()) {
          readHeader(cells, place, warnings);
        } else if (!cells.stream().allMatch(String::isEmpty) && !cells.equals(headings)) {
          values.add(BadInputException.at(place, () -> parser.apply(row(values.size(), cells))));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          file + ": a quoted cell is not closed properly, after " + values.size() + " rows", e);
    }
    if (values.isEmpty()) {
      throw new BadInputException(file + ": there are no rows under the header");
    }
    return values;
  }

  private void readHeader(List<String> cells, String place, Consumer<String> warnings) {
    headings = cells;
    for (int i = 0; i < cells.size(); i++) {
      Optional<String> name = columns.named(cells.get(i));
      if (name.isPresent() && positions.put(name.get(), i) != null) {
        throw new BadInputException(place + ": the column " + name.get() + " is there twice");
      }
    }
    for (String heading : cells) {
      if (!heading.isEmpty() && columns.named(heading).isEmpty()) {
        Optional<String> meant = columns.resembling(heading, positions.keySet());
        if (meant.isPresent()) {
          throw new BadInputException(
              "%s: the column %s is not known; if it is %s, name it so, and otherwise remove it"
                  .formatted(place, Words.quoted(heading), meant.get()));
        }
        warnings.accept(file + ": the column " + Words.quoted(heading) + " is ignored");
      }
    }
  }

  private Row row(int index, List<String> cells) {
    boolean overflows =
        IntStream.range(0, cells.size())
            .anyMatch(i -> !cells.get(i).isEmpty() && i >= usedColumns());
    if (overflows || cells.size() < usedColumns()) {
      throw new IllegalArgumentException(
          "the row has " + cells.size() + " cells, and the header has " + usedColumns());
    }
    Map<String, String> named = new HashMap<>();
    positions.forEach((name, position) -> named.put(name, cells.get(position)));
    return new Row(index, named);
  }

  /** Up to the last column with a heading: spreadsheets add empty ones. */
  private int usedColumns() {
    int count = headings.size();
    while (headings.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }
}
