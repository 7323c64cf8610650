package org.periastron.formats.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.periastron.formats.BadInputException;

/**
 * A table of numbers whose columns are known by their order. Headings and comments are passed over.
 */
public final class NumberTable {
  /** In order of trust: a comma is a separator only if nothing else gives the right count. */
  private static final List<Pattern> SEPARATORS =
      Stream.of("\\s*[;|]\\s*", "\\s*,\\s+|\\s+,\\s*", "\\s+", ",").map(Pattern::compile).toList();

  private static final Pattern LIKE_DATA =
      Pattern.compile("[-+−]?[.,]?\\d\\S*([\\s,;|]+[-+−.\\d].*)?");

  private NumberTable() {}

  /** Makes a value of each row of {@code width} numbers; a refusal is blamed on the row's line. */
  public static <T> List<T> read(Path file, int width, Function<double[], T> parser) {
    List<T> values = new ArrayList<>();
    Iterator<String> lines = TextFile.read(file).lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line =
          Words.withoutComment(lines.next())
              .replace("\"", "")
              .replaceFirst("(?<![\\s,;|])[\\s,;|]++$", "")
              .strip();
      if (!line.isEmpty()
          && !line.startsWith("%")
          && (!values.isEmpty() || line.startsWith("#") || LIKE_DATA.matcher(line).matches())) {
        values.add(
            BadInputException.at(
                file + " line " + number, () -> parser.apply(numbers(line, width))));
      }
    }
    if (values.isEmpty()) {
      throw new BadInputException(file + ": there are no rows of numbers");
    }
    return values;
  }

  private static double[] numbers(String line, int width) {
    // Alone on a line, "20,5" could as well be two columns as one number.
    boolean ambiguous = width == 1 && line.contains(",");
    return SEPARATORS.stream()
        .map(separator -> separator.splitAsStream(line).toList())
        .filter(
            cells ->
                !ambiguous && cells.size() == width && cells.stream().allMatch(Words::isNumber))
        .findFirst()
        .map(
            cells ->
                cells.stream()
                    .mapToDouble(cell -> Words.decimal("the value", cell).doubleValue())
                    .toArray())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Words.quoted(line)
                        + " is not "
                        + (width == 1 ? "one number with a decimal point" : width + " numbers")));
  }
}
