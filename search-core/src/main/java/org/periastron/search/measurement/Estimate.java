package org.periastron.search.measurement;

import java.util.Map;
import java.util.Objects;
import org.periastron.contract.Require;
import org.periastron.search.likelihood.Fit;
import org.periastron.search.trigger.BestFit;

/**
 * What the posterior of the eccentric hypothesis says.
 *
 * @param upperLimit the eccentricity is below this with a probability of 90%
 * @param frequency the f22 at which the eccentricities hold, in hertz
 * @param lnBayes ln of the evidence for an eccentric orbit over the evidence for a circular orbit
 * @param lnBayesError its numerical standard error
 * @param harmonics by j, of the best fit
 */
public record Estimate(
    Map<Quantity, Credible> intervals,
    double upperLimit,
    double frequency,
    double lnBayes,
    double lnBayesError,
    int effectiveSamples,
    BestFit bestFit,
    Map<Integer, Fit.HarmonicSnr> harmonics) {
  /**
   * From this ln of the Bayes factor, the eccentricity is given as an interval and not as a limit.
   */
  private static final double ECCENTRIC = 3;

  public Estimate {
    Require.finite("the Bayes factor", lnBayes + lnBayesError);
    Require.finite("the upper limit", upperLimit);
    harmonics
        .values()
        .forEach(snr -> Require.finite("a harmonic's SNR", snr.expected() + snr.measured()));
    Require.finite("the network SNR", bestFit.networkSnr());
  }

  public Credible of(Quantity quantity) {
    return Objects.requireNonNull(intervals.get(quantity));
  }

  public boolean favoursEccentricity() {
    return lnBayes >= ECCENTRIC;
  }
}
