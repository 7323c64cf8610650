package org.periastron.search.statistic;

import java.util.Arrays;
import java.util.List;
import org.periastron.search.detector.DetectorNetwork;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;

/**
 * Minus the log of the rate, in hertz, at which Gaussian noise would give one template a
 * coincidence as loud:
 *
 * <pre>L = Σ_k (ρ̂_k² / 2 - ln R_k) - ln A</pre>
 *
 * <p>For the trigger in detector k, ρ̂ is the newSNR and R is {@link Trigger#trialsHertz}. A is the
 * allowed time area. The form is that of PyCBC's noise-rate statistic (Davies et al. 2020); taking
 * the rates from Gaussian noise, with no fit, is ours.
 */
public final class GaussianStatistic implements RankingStatistic {
  /** At the statistic's floor, noise gives the whole bank this many coincidences a second. */
  private static final double COMMONEST = 0.1;

  private final DetectorNetwork network;
  private final double floor;

  public GaussianStatistic(DetectorNetwork network, int bankSize) {
    this.network = network;
    floor = Math.log(bankSize / COMMONEST);
  }

  @Override
  public ScoredPeak score(Peak peak, int detector) {
    return score(peak.trigger(), detector);
  }

  /** Scores a trigger, which is all of a peak that this statistic needs. */
  public static ScoredPeak score(Trigger trigger, int detector) {
    double snr = trigger.reweightedSnr();
    return new ScoredPeak(
        trigger.template().id(),
        detector,
        trigger.time().totalNanoseconds(),
        (float) (snr * snr / 2 - Math.log(trigger.trialsHertz())),
        null,
        null);
  }

  @Override
  public double rank(List<ScoredPeak> group, long[] times) {
    if (group.size() < 2) {
      return TOO_COMMON;
    }
    double sum = 0;
    for (ScoredPeak trigger : group) {
      sum += trigger.statistic();
    }
    double statistic = sum - logTimeArea(group);
    return statistic >= floor ? statistic : TOO_COMMON;
  }

  /**
   * ln A, where A is the volume of time delays that count as a coincidence: 2w seconds for two
   * detectors with a window of ±w. For n detectors it is the product of the n - 1 smallest such
   * widths.
   */
  private double logTimeArea(List<ScoredPeak> triggers) {
    int n = triggers.size();
    double[] widths = new double[n * (n - 1) / 2];
    for (int i = 0, at = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        widths[at++] =
            2e-9 * (double) network.window(triggers.get(i).detector(), triggers.get(j).detector());
      }
    }
    Arrays.sort(widths);
    double area = 1;
    for (int i = 0; i < n - 1; i++) {
      area *= widths[i];
    }
    return Math.log(area);
  }
}
