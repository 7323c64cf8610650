package org.periastron.formats.strain;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.periastron.formats.BadInputException;
import org.periastron.formats.series.Recording;
import org.periastron.formats.series.Series;
import org.periastron.formats.text.Lines;
import org.periastron.formats.text.NumberTable;

/** Time and strain in two columns, as GWpy and PyCBC write text. */
final class TimedText extends TextSamples {
  /** How far a time may be from its place, in samples. Times are often rounded. */
  private static final double SLACK = 0.45;

  private TimedText(Path file) {
    super(file, 2 * MOST_SAMPLES);
  }

  /** Reads every line, since one that is lost would shift all those after it. */
  static Recording read(Path file) {
    TimedText text = new TimedText(file);
    try (Lines all = text.open()) {
      double[] last = text.row(all);
      double start = last[0];
      double largest = 0;
      double shortest = Double.POSITIVE_INFINITY;
      double longest = 0;
      for (double[] row = text.row(all); row.length > 0; row = text.row(all)) {
        shortest = Math.min(shortest, row[0] - last[0]);
        longest = Math.max(longest, row[0] - last[0]);
        if (!(shortest > (1 - SLACK) * longest)) {
          throw new BadInputException(
              all.place()
                  + ": the times are not evenly spaced; put each unbroken stretch in a file of its own");
        }
        largest = Math.abs(last[1]) > largest ? Math.abs(last[1]) : largest;
        last = row;
      }
      requireWhole(last[1], largest, all);
      double steps = (double) (text.position - 1);
      double span = last[0] - start;
      double whole = Math.rint(steps / span);
      double rate = Math.abs(whole * span - steps) < SLACK ? whole : steps / span;
      Series series =
          BadInputException.at(
              file,
              () ->
                  new Series(
                      "Strain",
                      Series.startAt(new BigDecimal(start)),
                      rate,
                      text.position,
                      "strain",
                      "text",
                      text));
      return new Recording(file.toString(), "text in two columns", false, List.of(series));
    }
  }

  @Override
  double next(Lines from) {
    double[] row = row(from);
    if (row.length == 0) {
      throw new BadInputException(file + ": it has become shorter since it was opened");
    }
    return row[1];
  }

  /** Empty after the last. */
  private double[] row(Lines from) {
    for (String line = from.next(); line != null; line = from.next()) {
      String content = NumberTable.content(line);
      if (NumberTable.isRow(content, position == 0)) {
        position++;
        return BadInputException.at(from.place(), () -> NumberTable.numbers(content, 2));
      }
    }
    return new double[0];
  }
}
