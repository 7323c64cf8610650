package org.periastron.waveform.imr;

import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.periastron.waveform.source.Binary;

/**
 * The black hole that is left, by the fits of Husa et al. (arXiv:1508.07250). Its main mode goes as
 * exp(-2π damping T) cos(2π ringing T).
 *
 * @param radiated the share of the mass that is lost
 */
record Remnant(double spin, double radiated, double ringing, double damping) {
  /** Fits to the Kerr frequencies, in powers of (1 - spin)^(1/3). */
  private static final PolynomialFunction RINGING =
      new PolynomialFunction(
          new double[] {
            0.160588,
            -0.0581096,
            -0.3127932,
            0.6140596,
            -0.5695883,
            0.3035198,
            -0.0896641,
            0.0114593
          });

  private static final PolynomialFunction DAMPING =
      new PolynomialFunction(
          new double[] {
            -0.000254, 0.012649, 0.0860522, -0.2245774, 0.2384549, -0.1277564, 0.0322312, -0.0026408
          });

  static Remnant of(Binary binary) {
    double nu = binary.symmetricMassRatio();
    Spins spins = Spins.of(binary);
    double S = spins.total();
    double Sh = S / (spins.x1() * spins.x1() + spins.x2() * spins.x2());
    double af =
        S
            + nu
                * (3.4641016151377544
                    + nu * (-4.399247300629289 + nu * (9.397292189321194 - 13.180949901606242 * nu))
                    + S
                        * (-0.0850917821418767
                            - 5.837029316602263 * nu
                            + S
                                * (0.1014665242971878
                                    - 2.0967746996832157 * nu
                                    + S
                                        * (-1.3546806617824356
                                            + 4.108962025369336 * nu
                                            + S
                                                * (-0.8676969352555539
                                                    + 2.064046835273906 * nu)))));
    double radiated =
        nu
            * (0.055974469826360077
                + nu * (0.5809510763115132 + nu * (-0.9606726679372312 + 3.352411249771192 * nu)))
            * (1
                + (-0.0030302335878845507 + nu * (-2.0066110851351073 + 7.7050567802399215 * nu))
                    * Sh)
            / (1
                + (-0.6714403054720589 + nu * (-1.4756929437702908 + 7.304676214885011 * nu)) * Sh);
    double z = Math.cbrt(1 - Math.min(af, 0.998));
    return new Remnant(
        af, radiated, RINGING.value(z) / (1 - radiated), DAMPING.value(z) / (1 - radiated));
  }
}
