package org.periastron.contract;

import java.math.BigDecimal;
import java.math.MathContext;

/** Checks of physical values, with messages that name the value and what it must be. */
public final class Require {
  private Require() {}

  public static double positive(String name, double value) {
    return that(value > 0 && Double.isFinite(value), name, value, "above 0");
  }

  public static double finite(String name, double value) {
    return that(Double.isFinite(value), name, value, "a finite number");
  }

  /** Both ends are allowed. */
  public static double between(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw refusal(name, value, "from " + plain(low) + " to " + plain(high));
    }
    return value;
  }

  /** Returns the value if {@code holds}; {@code rule} completes "it must be ...". */
  public static double that(boolean holds, String name, double value, String rule) {
    if (!holds) {
      throw refusal(name, value, rule);
    }
    return value;
  }

  /** A number as a person would write it in a message: at most seven digits, no trailing zero. */
  public static String plain(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return BigDecimal.valueOf(value).round(MathContext.DECIMAL32).stripTrailingZeros().toString();
  }

  private static IllegalArgumentException refusal(String name, double value, String rule) {
    return new IllegalArgumentException(name + " is " + plain(value) + "; it must be " + rule);
  }
}
