package org.periastron.waveform.orbit;

import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.periastron.contract.Require;
import org.periastron.waveform.source.Line;

/**
 * Ways to find the decaying orbit on which a line has a given frequency. The paper's own are local
 * expansions, not fit for a whole inspiral, and refuse what is outside their range.
 */
public enum StationarySolver {
  /** Newton's method, to rounding error, for every line. */
  NEWTON {
    @Override
    QuasiKeplerianOrbit find(QuasiKeplerianOrbit reference, Line line, double omega) {
      // From below, a line that bends downwards is never overshot, so its peak is never passed.
      double k0 = reference.periastronAdvance();
      QuasiKeplerianOrbit orbit =
          LeadingOrderDecay.at(
              reference,
              line.j() > 0
                  ? omega / line.j()
                  : reference.meanMotion()
                      * Math.pow(omega / (line.m() * k0 * reference.meanMotion()), 0.6));
      for (int i = 0; i < 100; i++) {
        double n = orbit.meanMotion();
        double step =
            (omega - (line.j() + line.m() * orbit.periastronAdvance()) * n)
                / (line.j() + line.m() * LeadingOrderDecay.precessionGrowth(orbit));
        orbit = LeadingOrderDecay.at(orbit, n + step);
        // Convergence is quadratic, so what is left after such a step is rounding error.
        if (Math.abs(step) < 1e-8 * n) {
          return orbit;
        }
      }
      throw outside("a line never reaches the frequency asked for");
    }
  },

  /**
   * For j above 0: n = Ω/j, corrected once for k. Its error is (5/3)(m k/j)², so |m| k/j must not
   * pass 0.1.
   */
  TWO_STEP {
    @Override
    QuasiKeplerianOrbit find(QuasiKeplerianOrbit reference, Line line, double omega) {
      if (line.j() == 0) {
        throw outside("j is 0, and must be above it");
      }
      double newtonian = omega / line.j();
      double correction =
          line.m() * LeadingOrderDecay.at(reference, newtonian).periastronAdvance() / line.j();
      if (Math.abs(correction) > 0.1) {
        throw outside(
            "|m| k / j is " + Require.plain(Math.abs(correction)) + ", and must be at most 0.1");
      }
      return LeadingOrderDecay.at(reference, newtonian * (1 - correction));
    }
  },

  /**
   * The two steps for n, with e from a quartic in n/n0 - 1. It is good to 3e-4 while that is within
   * 0.2.
   */
  KAPPA_SERIES {
    @Override
    QuasiKeplerianOrbit find(QuasiKeplerianOrbit reference, Line line, double omega) {
      double n = TWO_STEP.find(reference, line, omega).meanMotion();
      double change = n / reference.meanMotion() - 1;
      if (Math.abs(change) > 0.2) {
        throw outside("n / n0 is " + Require.plain(1 + change) + ", and must be from 0.8 to 1.2");
      }
      return new QuasiKeplerianOrbit(
          reference.symmetricMassRatio(),
          n,
          KappaSeries.eccentricity(reference.eccentricity(), change));
    }
  },

  /**
   * For j = 0: one quintic step in e. It is good to 1e-5 up to 1.5 times the line's reference
   * frequency.
   */
  DANBY_BURKARDT {
    @Override
    QuasiKeplerianOrbit find(QuasiKeplerianOrbit reference, Line line, double omega) {
      double e0 = reference.eccentricity();
      if (line.j() != 0 || e0 == 0) {
        throw outside("it needs j = 0 and an eccentric orbit");
      }
      double rho = omega / (line.m() * reference.periastronAdvance() * reference.meanMotion());
      if (rho < 1 - 1e-9 || rho > 1.5) {
        throw outside(
            "the frequency is "
                + Require.plain(rho)
                + " times that at the reference point, and must be from 1 to 1.5 times");
      }
      double z = e0 * e0;
      double guess =
          e0 - e0 * (1 - z) * (304 + 121 * z) * (rho - 1) / (3 * (160 + 284 * z - 19 * z * z));
      DerivativeStructure miss =
          precessionRate(guess).divide(precessionRate(e0).getValue()).subtract(rho);
      double step = 0;
      for (int order = 1; order <= 4; order++) {
        double slope = 0;
        double weight = 1;
        for (int a = 1; a <= order; a++) {
          weight /= a;
          slope += weight * miss.getPartialDerivative(a);
          weight *= step;
        }
        step = -miss.getValue() / slope;
      }
      double e = guess + step;
      return new QuasiKeplerianOrbit(
          reference.symmetricMassRatio(),
          reference.meanMotion() * LeadingOrderDecay.meanMotionRatio(e0, e),
          e);
    }
  };

  /**
   * The orbit that the reference decays through with (j + m k) n = omega, for a total mass of 1.
   */
  abstract QuasiKeplerianOrbit find(QuasiKeplerianOrbit reference, Line line, double omega);

  IllegalArgumentException outside(String why) {
    return new IllegalArgumentException("the solver " + this + " is outside its range: " + why);
  }

  /** k n as a function of e, up to a constant factor, with its first four derivatives. */
  private static DerivativeStructure precessionRate(double eccentricity) {
    DerivativeStructure e = new DerivativeStructure(1, 4, 0, eccentricity);
    DerivativeStructure z = e.multiply(e);
    return z.negate()
        .add(1)
        .pow(1.5)
        .multiply(e.pow(-30.0 / 19))
        .multiply(z.multiply(121.0 / 304).add(1).pow(-2175.0 / 2299));
  }
}
