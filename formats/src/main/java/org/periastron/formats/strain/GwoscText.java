package org.periastron.formats.strain;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;
import org.periastron.formats.text.Lines;
import org.periastron.formats.text.TextFile;
import org.periastron.formats.text.Words;

/**
 * GWOSC's text: a header that gives the detector, the rate, the start and the duration, then one
 * value a line.
 */
final class GwoscText extends TextSamples {

  private static final String NUMBER = "(\\d{1,12}(?:\\.\\d{1,12})?)(?![.,]?\\d)";
  private static final Pattern DETECTOR = Pattern.compile("(?i)\\bfor\\W{1,9}([A-Z]\\d)\\b");
  private static final Pattern RATE =
      Pattern.compile("(?i)(?<![\\d.,])" + NUMBER + "\\W{1,9}samples\\W{1,9}per\\W{1,9}second");
  private static final Pattern START =
      Pattern.compile("(?i)starting\\W{1,9}GPS[\\s:=]{1,9}" + NUMBER);
  private static final Pattern DURATION = Pattern.compile("(?i)duration[\\s:=]{1,9}" + NUMBER);

  private static final String PADDING = " \t,;|\"";

  private final long length;

  private GwoscText(Path file, long length) {
    super(file, length);
    this.length = length;
  }

  /** Reads every line, since one that is lost would shift all those after it. */
  static Recording read(Path file) {
    String header = TextFile.head(file);
    Series series = BadInputException.at(file, () -> describe(file, header));
    GwoscText text = new GwoscText(file, series.length());
    try (Lines all = text.open()) {
      double largest = 0;
      for (long n = 1; n < text.length; n++) {
        double size = Math.abs(text.next(all));
        largest = size > largest ? size : largest;
      }
      requireWhole(text.next(all), largest, all);

      if (text.nextCell(all) != null) {
        throw new BadInputException(
            all.place()
                + ": there are more than the "
                + text.length
                + " samples that the header promises");
      }
    }
    return new Recording(file.toString(), "GWOSC text", false, List.of(series));
  }

  private static Series describe(Path file, String header) {
    double rate = field(header, RATE, "This file has 4096 samples per second").doubleValue();
    double count =
        rate * field(header, DURATION, "starting GPS 1126259447 duration 32").doubleValue();
    long length = Math.round(Require.between("the number of samples", count, 1, MOST_SAMPLES));
    Matcher detector = DETECTOR.matcher(header);
    return new Series(
        detector.find() ? detector.group(1).toUpperCase(Locale.ROOT) + ":Strain" : "Strain",
        Series.startAt(field(header, START, "starting GPS 1126259447 duration 32")),
        rate,
        length,
        "strain",
        "text",
        new GwoscText(file, length));
  }

  private static BigDecimal field(String header, Pattern pattern, String example) {
    Matcher found = pattern.matcher(header);
    if (!found.find()) {
      throw new IllegalArgumentException(
          "the header needs a line like '# " + example + "', with plain numbers");
    }
    return new BigDecimal(found.group(1));
  }

  @Override
  double next(Lines from) {
    String cell = nextCell(from);
    if (cell == null) {
      throw new BadInputException(
          file + ": it has " + position + " samples, and its header promises " + length);
    }
    position++;
    if (Words.isNumber(cell)) {
      return Words.real(cell);
    }
    if (Words.isMissing(cell)) {
      return Double.NaN;
    }
    throw new BadInputException(from.place() + ": " + Words.quoted(cell) + " is not one number");
  }

  /** Passes over comments, empty rows, and titles above the first sample. */
  private @Nullable String nextCell(Lines from) {
    for (String line = from.next(); line != null; line = from.next()) {
      String cell = unpadded(Words.withoutComment(line));
      boolean title =
          position == 0 && cell.matches(".*[\\p{L}&&[^eE]].*|\\D*") && !Words.isMissing(cell);
      if (!cell.isEmpty() && !title) {
        return cell;
      }
    }
    return null;
  }

  /** A comma at the start stays if it is a decimal one. */
  private static String unpadded(String line) {
    int to = line.length();
    while (to > 0 && PADDING.indexOf(line.charAt(to - 1)) >= 0) {
      to--;
    }
    int from = 0;
    while (from < to
        && PADDING.indexOf(line.charAt(from)) >= 0
        && !(line.charAt(from) == ',' && Words.isNumber(line.substring(from, to)))) {
      from++;
    }
    return line.substring(from, to);
  }
}
