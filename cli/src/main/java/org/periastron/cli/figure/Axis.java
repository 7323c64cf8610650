package org.periastron.cli.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One axis of a {@link Figure}: its range, and where its ticks fall. */
public record Axis(String label, double low, double high, boolean logarithmic) {
  private static final double MARGIN = 0.04;

  /**
   * A range that holds some values with a little room to spare. Those that it cannot show are
   * ignored.
   */
  public static Axis around(String label, boolean logarithmic, DoubleStream values) {
    DoubleSummaryStatistics range =
        values.map(x -> logarithmic ? Math.log(x) : x).filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    double room = high > low ? MARGIN * (high - low) : 0.1;
    return logarithmic
        ? new Axis(label, Math.exp(low - room), Math.exp(high + room), true)
        : new Axis(label, low - room, high + room, false);
  }

  /** From 0 at the low end to 1 at the high end. */
  double position(double value) {
    return logarithmic
        ? Math.log(value / low) / Math.log(high / low)
        : (value - low) / (high - low);
  }

  /** Round numbers. On a linear axis they make at most so many steps. */
  List<BigDecimal> ticks(int steps) {
    double decades = Math.log10(high / low);
    if (!Double.isFinite(logarithmic ? decades : high - low) || !(high > low)) {
      return List.of();
    }
    Stream<BigDecimal> round;
    if (logarithmic && decades > 0.8) {
      List<Integer> digits = decades > 3 ? List.of(1) : List.of(1, 2, 5);
      round =
          IntStream.iterate(
                  (int) Math.floor(Math.log10(low)),
                  power -> power <= Math.log10(high),
                  power -> power + 1 + (int) (decades / 9))
              .boxed()
              .flatMap(power -> digits.stream().map(digit -> BigDecimal.valueOf(digit, -power)));
    } else {
      double least = (high - low) / steps;
      int power = (int) Math.floor(Math.log10(least));
      BigDecimal step =
          Stream.of(1, 2, 5, 10)
              .map(digit -> BigDecimal.valueOf(digit, -power))
              .filter(size -> size.doubleValue() >= least)
              .findFirst()
              .orElse(BigDecimal.ONE);
      round =
          Stream.iterate(
                  BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step),
                  step::add)
              .limit(9);
    }
    return round.filter(tick -> tick.doubleValue() >= low && tick.doubleValue() <= high).toList();
  }

  static String name(BigDecimal tick) {
    BigDecimal bare = tick.stripTrailingZeros();
    return Math.abs(bare.precision() - bare.scale()) > 6
        ? bare.toString().toLowerCase(Locale.ROOT)
        : bare.toPlainString();
  }
}
