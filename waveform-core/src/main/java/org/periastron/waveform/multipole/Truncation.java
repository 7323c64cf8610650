package org.periastron.waveform.multipole;

import org.periastron.contract.Require;

/** How many harmonics of the mean anomaly an eccentric orbit needs. */
final class Truncation {
  private Truncation() {}

  /**
   * The highest j to keep. Coefficients fall as exp(-j (ln(1/β) - q)), the decay of J_j(j e); the
   * constants make the dropped part smaller than the tolerance for every multipole up to l = 4.
   */
  static int highestHarmonic(double e, double tolerance) {
    Require.that(tolerance > 0 && tolerance < 1, "tolerance", tolerance, "above 0 and below 1");
    if (e == 0) {
      return 4;
    }
    double q = Math.sqrt(1 - e * e);
    double decay = Math.log((1 + q) / e) - q;
    return 4 + (int) Math.ceil((1.2 * Math.log(1 / tolerance) + 6.5) / decay);
  }
}
