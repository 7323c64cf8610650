package org.periastron.waveform.orbit;

import org.periastron.waveform.source.Line;

/**
 * The orbit of two bodies without spin at 1PN order, in units where G, c and the total mass are 1.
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

  private double expansionParameter() {
    return Math.cbrt(meanMotion * meanMotion);
  }
}
