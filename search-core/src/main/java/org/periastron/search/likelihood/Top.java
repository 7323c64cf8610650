package org.periastron.search.likelihood;

/** Where a curve is highest, and its value there. */
record Top(double place, double value) {
  /** Of the parabola through three values a unit apart, within half a unit of the middle value. */
  static Top of(double before, double middle, double after) {
    double curvature = 2 * middle - before - after;
    double slope = (after - before) / 2;
    double place = curvature > 0 ? Math.max(-0.5, Math.min(0.5, slope / curvature)) : 0;
    return new Top(place, middle + place * (slope - curvature * place / 2));
  }
}
