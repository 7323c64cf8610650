package org.periastron.search.strain;

/** The lengths of time in which rates are given. */
public final class Seconds {
  public static final double DAY = 86_400;
  public static final double MONTH = 30 * DAY;
  public static final double YEAR = 365.25 * DAY;

  private Seconds() {}
}
