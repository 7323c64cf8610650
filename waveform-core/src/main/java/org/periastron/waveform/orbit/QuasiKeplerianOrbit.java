package org.periastron.waveform.orbit;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.periastron.waveform.source.Line;

/**
 * The orbit of two bodies without spin at 1PN order, in units where G, c and the total mass are 1.
 * Positions are given against the eccentric anomaly u.
 *
 * @param meanMotion n, the rate of the mean anomaly
 * @param eccentricity the time eccentricity
 */
public record QuasiKeplerianOrbit(
    double symmetricMassRatio, double meanMotion, double eccentricity) {
  /** The orbit on which a line has an angular frequency: (j + m k) n = omega. */
  public static QuasiKeplerianOrbit withLineAt(
      double symmetricMassRatio, double eccentricity, Line line, double omega) {
    double n = omega / Math.max(1, line.j());
    for (int i = 0; i < 100; i++) {
      double k = new QuasiKeplerianOrbit(symmetricMassRatio, n, eccentricity).periastronAdvance();
      double step = (omega - (line.j() + line.m() * k) * n) / (line.j() + 5.0 / 3 * line.m() * k);
      n += step;
      // Convergence is quadratic, so what is left after such a step is rounding error.
      if (Math.abs(step) < 1e-8 * n) {
        break;
      }
    }
    return new QuasiKeplerianOrbit(symmetricMassRatio, n, eccentricity);
  }

  /** E, positive, for each unit of reduced mass. */
  public double bindingEnergy() {
    double x = expansionParameter();
    return x / 2 * (1 + (15 - symmetricMassRatio) * x / 12);
  }

  /** k: the periastron turns this far for each radian of mean anomaly. */
  public double periastronAdvance() {
    return 3 * expansionParameter() / (1 - eccentricity * eccentricity);
  }

  /** Kepler's equation. */
  public double meanAnomaly(double u) {
    return u - eccentricity * Math.sin(u);
  }

  /** Kepler's equation, solved. */
  public double eccentricAnomaly(double meanAnomaly) {
    return new BrentSolver(1e-15, 1e-15)
        .solve(200, u -> meanAnomaly(u) - meanAnomaly, meanAnomaly - 1, meanAnomaly + 1);
  }

  public double trueAnomaly(double u) {
    return trueAnomaly(u, eccentricity);
  }

  public double separation(double u) {
    double E = bindingEnergy();
    double eta = symmetricMassRatio;
    return (1 + (eta - 7) * E / 2)
        / (2 * E)
        * (1 - eccentricity * (1 + (8 - 3 * eta) * E) * Math.cos(u));
  }

  /** The direction of the separation, when the periastron angle is lambda. */
  public double azimuth(double u, double lambda) {
    double angular = eccentricity * (1 + (8 - 2 * symmetricMassRatio) * bindingEnergy());
    return lambda
        + trueAnomaly(u, angular)
        + periastronAdvance() * (trueAnomaly(u) - meanAnomaly(u));
  }

  private double expansionParameter() {
    return Math.cbrt(meanMotion * meanMotion);
  }

  private static double trueAnomaly(double u, double e) {
    double beta = e / (1 + Math.sqrt(1 - e * e));
    return u + 2 * Math.atan2(beta * Math.sin(u), 1 - beta * Math.cos(u));
  }
}
