package org.periastron.formats.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.periastron.contract.Require;
import org.periastron.waveform.bank.Range;

/** Numbers and names as people type them. */
public final class Words {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++[.,]?+\\d*+|[.,]\\d++)([eE][+-]?+\\d{1,3})?");

  /** A # starts a comment, unless it starts a spreadsheet's error, such as #DIV/0! or #N/A. */
  static final Pattern COMMENT = Pattern.compile("#(?!N/A|[A-Z/0]+[!?]).*");

  private static final Pattern MISSING = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");

  private static final int LONGEST_NUMBER = 100;

  private Words() {}

  /** Whether the text is a decimal number, with a point or a comma and no thousands separator. */
  public static boolean isNumber(String text) {
    return text.length() <= LONGEST_NUMBER
        && NUMBER.matcher(text.strip().replace('−', '-')).matches();
  }

  /** Whether the text is what programs write where they have no value. */
  public static boolean isMissing(String text) {
    return MISSING.matcher(text).matches();
  }

  /** The value of text that {@link #isNumber}, to the precision of a double. */
  public static double real(String text) {
    return NumberInput.parseDouble(text.strip().replace('−', '-').replace(',', '.'), true);
  }

  public static String withoutComment(String line) {
    return line.indexOf('#') < 0 ? line : COMMENT.matcher(line).replaceFirst("");
  }

  /** {@code name} is what an error calls the value. */
  public static BigDecimal decimal(String name, String text) {
    if (!isNumber(text)) {
      throw new IllegalArgumentException(
          name + " is " + (text.isBlank() ? "empty" : quoted(text)) + "; it must be a number");
    }
    return new BigDecimal(text.strip().replace('−', '-').replace(',', '.'));
  }

  /** From LOW:HIGH, or from one number. */
  public static Range range(String name, String text) {
    String[] ends = text.split(":|, ", -1);
    if (ends.length > 2
        || text.matches(".*,\\S.*")
        || !Arrays.stream(ends).allMatch(Words::isNumber)) {
      throw new IllegalArgumentException(
          name
              + " is "
              + quoted(text)
              + "; it must be LOW:HIGH, or one number, with decimal points");
    }
    return new Range(
        decimal(name, ends[0]).doubleValue(), decimal(name, ends[ends.length - 1]).doubleValue());
  }

  public static long wholeNumber(String name, String text) {
    try {
      return decimal(name, text).longValueExact();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          name + " is " + quoted(text) + "; it must be a whole number", e);
    }
  }

  public static int integer(String name, String text) {
    return (int)
        Require.between(
            name, (double) wholeNumber(name, text), Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** For a message: in quotes, and cut short if long. */
  public static String quoted(String text) {
    return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
  }

  /** The known word that a word is most likely a slip for, if any is within two letters of it. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    return known.stream()
        .filter(other -> distance(word, other) <= 2)
        .min(Comparator.comparingInt(other -> distance(word, other)));
  }

  private static int distance(String a, String b) {
    return LevenshteinDistance.getDefaultInstance().apply(a, b);
  }
}
