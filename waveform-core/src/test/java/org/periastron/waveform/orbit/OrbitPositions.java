package org.periastron.waveform.orbit;

import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Positions on a 1PN orbit, against the eccentric anomaly u. */
record OrbitPositions(QuasiKeplerianOrbit orbit) {
  /** Kepler's equation. */
  double meanAnomaly(double u) {
    return u - orbit.eccentricity() * Math.sin(u);
  }

  /** Kepler's equation, solved. */
  double eccentricAnomaly(double meanAnomaly) {
    return new BrentSolver(1e-15, 1e-15)
        .solve(200, u -> meanAnomaly(u) - meanAnomaly, meanAnomaly - 1, meanAnomaly + 1);
  }

  double separation(double u) {
    double E = orbit.bindingEnergy();
    double eta = orbit.symmetricMassRatio();
    return (1 + (eta - 7) * E / 2)
        / (2 * E)
        * (1 - orbit.eccentricity() * (1 + (8 - 3 * eta) * E) * Math.cos(u));
  }

  /** The direction of the separation, when the periastron angle is lambda. */
  double azimuth(double u, double lambda) {
    double e = orbit.eccentricity();
    double angular = e * (1 + (8 - 2 * orbit.symmetricMassRatio()) * orbit.bindingEnergy());
    return lambda
        + trueAnomaly(u, angular)
        + orbit.periastronAdvance() * (trueAnomaly(u, e) - meanAnomaly(u));
  }

  private static double trueAnomaly(double u, double e) {
    double beta = e / (1 + Math.sqrt(1 - e * e));
    return u + 2 * Math.atan2(beta * Math.sin(u), 1 - beta * Math.cos(u));
  }
}
