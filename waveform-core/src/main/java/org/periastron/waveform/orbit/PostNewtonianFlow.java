package org.periastron.waveform.orbit;

import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Line;

/**
 * The orbit-averaged equations of motion, with u = ln y as the independent variable. Symbols are
 * those of {@link SeriesTerms}.
 */
final class PostNewtonianFlow {
  /** The value of u at the last stable orbit, y = 1/√6. */
  static final double LAST_STABLE = -0.5 * Math.log(6);

  /** The series has broken down once its corrections cancel this much of the leading order. */
  private static final double BREAKDOWN = 0.95;

  private final double mass;
  private final double nu;
  private final FrequencySeries chirp;
  private final EccentricitySeries circularisation;
  private final PeriastronSeries periastron;

  /** The integrated variables at one value of u: E, time, mean anomaly and periastron angle. */
  record Point(double u, double e2, double t, double l, double g) {
    Point plus(double step, Point slope) {
      return new Point(
          u + step * slope.u,
          e2 + step * slope.e2,
          t + step * slope.t,
          l + step * slope.l,
          g + step * slope.g);
    }
  }

  PostNewtonianFlow(Binary binary, boolean withCircular35pn) {
    mass = binary.totalMassSeconds();
    nu = binary.symmetricMassRatio();
    chirp = new FrequencySeries(binary, withCircular35pn);
    circularisation = new EccentricitySeries(binary);
    periastron = new PeriastronSeries(binary);
  }

  /** The derivative of each variable with respect to u. */
  Point slope(Point at) {
    double y = Math.exp(at.u);
    double E = at.e2;
    double s3 = (1 - E) * Math.sqrt(1 - E);
    double y4 = y * y * y * y;
    double A = chirp.at(y, E);
    double k = periastron.at(y, E);
    double dt = mass / (nu * s3 * y4 * y4 * A);
    double n = s3 * y * y * y / mass / (1 + k);
    return new Point(1, E == 0 ? 0 : -E * circularisation.at(y, E) / A, dt, n * dt, k * n * dt);
  }

  /** One classical Runge-Kutta step. */
  Point step(Point from, Point slope, double h) {
    Point k2 = slope(from.plus(h / 2, slope));
    Point k3 = slope(from.plus(h / 2, k2));
    Point k4 = slope(from.plus(h, k3));
    return from.plus(h / 6, slope).plus(h / 3, k2).plus(h / 3, k3).plus(h / 6, k4);
  }

  /** d(ln ω)/du: 3 for a circular orbit, and far more for a very eccentric one. */
  static double frequencyGrowth(Point at, Point slope) {
    return 3 - 1.5 * slope.e2 / (1 - at.e2);
  }

  /** Whether the series still describes a shrinking orbit. */
  boolean shrinks(Point at, Point slope) {
    double y8 = Math.exp(8 * at.u);
    double A = mass / (nu * (1 - at.e2) * Math.sqrt(1 - at.e2) * y8 * slope.t);
    return A > (1 - BREAKDOWN) * FrequencySeries.leadingOrder(at.e2)
        && frequencyGrowth(at, slope) > 1 - BREAKDOWN;
  }

  /** In hertz. */
  double frequency(Line line, double u, double e2) {
    double y = Math.exp(u);
    double k = periastron.at(y, e2);
    double omega = (1 - e2) * Math.sqrt(1 - e2) * y * y * y / mass;
    return (line.j() + line.m() * k) * omega / (1 + k) / (2 * Math.PI);
  }

  OrbitState state(Point at, Point slope) {
    double h = 1e-5;
    double ahead = periastron.at(Math.exp(at.u + h), at.e2 + h * slope.e2);
    double behind = periastron.at(Math.exp(at.u - h), at.e2 - h * slope.e2);
    double n = slope.l / slope.t;
    double kn = slope.g / slope.t;
    double omega = n + kn;
    double omegaDot = omega * frequencyGrowth(at, slope) / slope.t;
    double kDot = (ahead - behind) / (2 * h) / slope.t;
    double nDot = (omegaDot - n * kDot) * n / omega;
    return new OrbitState(at.t, Math.sqrt(at.e2), at.l, at.g, n, kn, nDot, omegaDot - nDot);
  }
}
