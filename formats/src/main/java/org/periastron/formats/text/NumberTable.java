package org.periastron.formats.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.periastron.formats.BadInputException;

/** A table of numbers whose columns are known by their order. Headings and comments are skipped. */
public final class NumberTable {
  /** In order of trust: a comma is a separator only if nothing else gives the right count. */
  private static final List<Pattern> SEPARATORS =
      Stream.of("\\s*[;|]\\s*", "\\s*,\\s+|\\s+,\\s*", "\\s+", ",").map(Pattern::compile).toList();

  /** A heading may have spaces in it, and a unit after it. */
  private static final List<Pattern> BETWEEN_HEADINGS =
      Stream.of("\\s*[;|,\\t]\\s*", "\\s{2,}", "\\s++(?![(\\[])").map(Pattern::compile).toList();

  private static final Pattern EMPTY_CELLS = Pattern.compile("(?<![\\s,;|])[\\s,;|]++$");
  private static final Pattern LIKE_DATA =
      Pattern.compile("[-+−]?[.,]?\\d\\S*([\\s,;|]+([-+−.\\d]|(?i:(nan|inf)\\b)).*)?");

  private NumberTable() {}

  /**
   * Makes a value of each row of {@code width} numbers; a refusal is blamed on the row's line. A
   * value that is missing is NaN.
   */
  public static <T> List<T> read(Path file, int width, Function<double[], T> parser) {
    List<T> values = new ArrayList<>();
    Iterator<String> lines = TextFile.read(file).lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = content(lines.next());
      if (isRow(line, values.isEmpty())) {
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

  /** The lines above the first row that have a cell for each of its numbers, the nearest first. */
  public static List<List<String>> headings(Path file) {
    List<String> lines = TextFile.head(file).lines().toList();
    List<String> above = lines.stream().takeWhile(line -> !isRow(content(line), true)).toList();
    int width =
        lines.stream()
            .skip(above.size())
            .limit(1)
            .flatMap(line -> readings(content(line)))
            .mapToInt(List::size)
            .filter(size -> size > 1)
            .findFirst()
            .orElse(0);
    List<List<String>> headings = new ArrayList<>();
    for (String line : above) {
      String plain = content(line.replaceFirst("^[\\s#%]+", ""));
      BETWEEN_HEADINGS.stream()
          .map(separator -> separator.splitAsStream(plain).toList())
          .filter(cells -> cells.size() == width)
          .findFirst()
          .ifPresent(cells -> headings.add(0, cells));
    }
    return headings;
  }

  /** A line without its comment, its quotes and the empty cells at its end. */
  public static String content(String line) {
    return EMPTY_CELLS
        .matcher(Words.withoutComment(line).replace("\"", ""))
        .replaceFirst("")
        .strip();
  }

  /** Whether a line's content is meant as numbers. Only the {@code first} may have titles above. */
  public static boolean isRow(String content, boolean first) {
    return !content.isEmpty()
        && !content.startsWith("%")
        && (!first || content.startsWith("#") || LIKE_DATA.matcher(content).matches());
  }

  /** The numbers in a line's content, with NaN for one that is missing. */
  public static double[] numbers(String content, int width) {
    // Alone on a line, "20,5" could as well be two columns as one number.
    boolean ambiguous = width == 1 && content.contains(",");
    return readings(content)
        .filter(cells -> cells.size() == width && !ambiguous)
        .findFirst()
        .map(
            cells ->
                cells.stream()
                    .mapToDouble(cell -> Words.isMissing(cell) ? Double.NaN : Words.real(cell))
                    .toArray())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Words.quoted(content)
                        + " is not "
                        + (width == 1 ? "one number with a decimal point" : width + " numbers")));
  }

  /** The numbers in a line's content, as text, if it splits into two or more. */
  public static List<String> cells(String content) {
    return readings(content)
        .filter(cells -> cells.size() > 1)
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException(Words.quoted(content) + " is not a row of numbers"));
  }

  /** Each way in which a line splits into numbers. */
  private static Stream<List<String>> readings(String content) {
    return SEPARATORS.stream()
        .map(separator -> List.of(separator.split(content)))
        .filter(
            cells ->
                cells.stream().allMatch(cell -> Words.isNumber(cell) || Words.isMissing(cell)));
  }
}
