package org.periastron.waveform.imr;

import org.periastron.waveform.orbit.EccentricitySeries;
import org.periastron.waveform.orbit.FrequencySeries;
import org.periastron.waveform.orbit.PeriastronSeries;
import org.periastron.waveform.source.Binary;

/**
 * How an eccentric orbit differs from the carrier. The post-Newtonian series are needed beyond the
 * last stable orbit, where they fail, so their expansion parameter is capped smoothly. The second
 * factor of {@link #advance}, and {@link #boost}, are fitted to SEOBNRv5EHM (arXiv:2412.12823).
 */
final class EccentricRates {
  /** The orbit is taken as circular from here on. */
  static final double FADE_END = 0.04;

  private static final double FADE_START = 0.015;
  private static final double LARGEST_Y = 0.35;
  private static final double BOOST = 110;

  private final FrequencySeries chirp;
  private final EccentricitySeries circularisation;
  private final PeriastronSeries periastron;

  /**
   * The rates at one point.
   *
   * @param decay R = d ln E / d ln u
   * @param haste Z: the time to cross a small range of u, over a circular orbit's
   */
  record Rates(double decay, double haste) {}

  EccentricRates(Binary binary) {
    chirp = new FrequencySeries(binary, true);
    circularisation = new EccentricitySeries(binary);
    periastron = new PeriastronSeries(binary);
  }

  /** The E that everything but its own decay sees. */
  static double faded(double u, double E) {
    if (u <= FADE_START) {
      return E;
    }
    double x = Math.min(1, Math.log(u / FADE_START) / Math.log(FADE_END / FADE_START));
    double left = 1 - x * x * x * (10 - x * (15 - 6 * x));
    return E * left * left;
  }

  /** Here and below, v = (π u)^(1/3). */
  Rates at(double v, double E) {
    if (E == 0) {
      return new Rates(0, 1);
    }
    double s = Math.sqrt(1 - E);
    double y = capped(v / s);
    double B = circularisation.at(y, E);
    double G = chirp.at(y, E) + E * B / (2 * (1 - E));
    return new Rates(-B / (3 * G), s * s * s * s * s * chirp.at(y * s, 0) / G);
  }

  /**
   * K, the periastron advance. The radial motion slows near the last stable orbit far more than the
   * series says.
   */
  double advance(double v, double E) {
    double circular = periastron.at(v, 0);
    return periastron.at(v / Math.sqrt(1 - E), E) * (1 + circular * circular * circular);
  }

  /** What stands in for the post-Newtonian corrections to the side harmonics' amplitudes. */
  static double boost(double v, double E) {
    double y = capped(v / Math.sqrt(1 - E));
    return 1 + BOOST * y * y * y * y;
  }

  private static double capped(double y) {
    double square = y * y / (LARGEST_Y * LARGEST_Y);
    return y / Math.sqrt(Math.sqrt(Math.sqrt(1 + square * square * square * square)));
  }
}
