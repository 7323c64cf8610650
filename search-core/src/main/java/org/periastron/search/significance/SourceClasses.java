package org.periastron.search.significance;

import org.apache.commons.math3.stat.StatUtils;

/**
 * The shares of BNS, NSBH and BBH among the signals that have a candidate's chirp mass, by PyCBC
 * Live's method (Villa-Ortega et al. 2022). They are the areas, in the plane of the two masses, of
 * the strip that the chirp mass allows in the source's frame. The mass ratio of a template says too
 * little to use.
 */
record SourceClasses(double bns, double nsbh, double bbh) {
  /**
   * In solar masses: the lightest body, the heaviest neutron star, and the heaviest black hole
   * counted.
   */
  private static final double LIGHTEST = 1;

  private static final double NEUTRON_STAR = 3;
  private static final double HEAVIEST = 45;

  /**
   * Distance / least effective distance, on average; LOG_DISTANCE_ERROR is the spread of its ln.
   */
  private static final double OF_EFFECTIVE_DISTANCE = 0.749;

  private static final double LOG_DISTANCE_ERROR = 0.35;
  private static final double LOG_CHIRP_MASS_ERROR = 0.01;
  private static final double HUBBLE_MPC = 4420;
  private static final int STEPS = 200;

  static SourceClasses of(Candidate candidate) {
    double distance =
        OF_EFFECTIVE_DISTANCE
            * candidate.triggers().stream()
                .mapToDouble(trigger -> Math.sqrt(trigger.sigmaSquared()) / trigger.snr())
                .min()
                .orElseThrow();
    double z = redshift(distance);
    double centre = candidate.template().binary().chirpMass() / (1 + z);
    double error =
        Math.hypot(
            LOG_CHIRP_MASS_ERROR,
            Math.log((1 + redshift(distance * Math.exp(LOG_DISTANCE_ERROR))) / (1 + z)));
    double[] areas = new double[3];
    for (double sigmas = -2; sigmas <= 2; sigmas += 0.5) {
      addStrip(centre * Math.exp(sigmas * error), Math.exp(-sigmas * sigmas / 2), areas);
    }
    double total = StatUtils.sum(areas);
    return total > 0
        ? new SourceClasses(areas[0] / total, areas[1] / total, areas[2] / total)
        : centre < NEUTRON_STAR ? new SourceClasses(1, 0, 0) : new SourceClasses(0, 0, 1);
  }

  /** With q = m2 / m1, the area element is m1² d(ln chirp mass) dq. */
  private static void addStrip(double chirpMass, double weight, double[] areas) {
    for (int step = 0; step < STEPS; step++) {
      double q = Math.pow(LIGHTEST / HEAVIEST, (step + 0.5) / STEPS);
      double m1 = chirpMass * Math.pow(1 + q, 0.2) / Math.pow(q, 0.6);
      if (m1 <= HEAVIEST && q * m1 >= LIGHTEST) {
        areas[m1 < NEUTRON_STAR ? 0 : q * m1 < NEUTRON_STAR ? 1 : 2] += weight * m1 * m1 * q;
      }
    }
  }

  /**
   * Inverts D = (c / H₀) z (1 + 0.6 z), which is within 6% of the standard cosmology up to z = 1.
   */
  private static double redshift(double distanceMpc) {
    return (Math.sqrt(1 + 2.4 * distanceMpc / HUBBLE_MPC) - 1) / 1.2;
  }
}
