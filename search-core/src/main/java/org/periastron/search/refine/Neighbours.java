package org.periastron.search.refine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.trigger.Peak;

/**
 * The templates near a refined peak, weighted by the prior times the likelihood in the peak's own
 * detector. They are drawn by importance sampling. The prior is taken as uniform across a coarse
 * cell, which is a normal distribution about the peak.
 */
public final class Neighbours {
  /** How many are carried to the other detectors. */
  private static final int CARRIED = 16;

  /** The neighbours' phases are drawn with this variance, over the squared SNR. */
  private static final double SPREAD = 1.5;

  private final LocalModel model;
  private final List<Carried> carried;
  private final double logShare;
  private final double gain;

  private record Weighted(LocalModel.Point point, double logWeight) {}

  private record Carried(LocalModel.Turned point, double logWeight) {}

  /** {@code cell} is the variance of the phase across a coarse cell, along each direction. */
  Neighbours(LocalModel model, double cell, Peak peak) {
    double trust = trust(peak);
    this.model = model;
    double squaredSnr = model.at(new double[LocalMetric.AXES]).squaredSnr();
    Cloud prior = model.metric.cloud(cell);
    Cloud drawn = model.metric.cloud(SPREAD / squaredSnr);
    List<Weighted> all = new ArrayList<>();
    for (double[] place : drawn.places(Cloud.MOST)) {
      LocalModel.Point point = model.at(place);
      double rise = (point.squaredSnr() - squaredSnr) / 2;
      all.add(
          new Weighted(
              point,
              Math.min(rise, trust * rise) + prior.logDensity(place) - drawn.logDensity(place)));
    }
    all.sort(Comparator.comparingDouble(Weighted::logWeight).reversed());
    logShare =
        logSum(all.stream().mapToDouble(Weighted::logWeight).toArray())
            - Math.log(prior.places(Cloud.MOST).size());
    gain =
        all.stream().mapToDouble(each -> each.point.squaredSnr()).max().orElseThrow() - squaredSnr;
    List<Weighted> best = all.subList(0, Math.min(CARRIED, all.size()));
    double total = logSum(best.stream().mapToDouble(Weighted::logWeight).toArray());
    carried =
        best.stream()
            .map(each -> new Carried(model.turned(each.point), each.logWeight - total))
            .toList();
  }

  /** ln Z: the cell's mean likelihood, over the likelihood of the peak's own template. */
  public double logShare() {
    return logShare;
  }

  /** How much higher the SNR² of the loudest neighbour is than the peak's. */
  public double gain() {
    return gain;
  }

  /**
   * ln Σ_n w_n exp(Σ_k trust_k (ρ_kn² - ρ_k²) / 2): the neighbours' mean likelihood in some other
   * detectors, over that of the peak's own template there.
   *
   * @param others peaks of that template, with their correlations
   */
  public double logMean(List<Peak> others) {
    double[] logs = carried.stream().mapToDouble(Carried::logWeight).toArray();
    for (Peak other : others) {
      double share = trust(other);
      ToDoubleFunction<LocalModel.Turned> squaredSnr =
          model.in(Objects.requireNonNull(other.correlation()));
      for (int n = 0; n < logs.length; n++) {
        double squared = squaredSnr.applyAsDouble(carried.get(n).point);
        logs[n] += share * (squared - Math.pow(other.trigger().snr(), 2)) / 2;
      }
    }
    return logSum(logs);
  }

  private static double logSum(double[] logs) {
    double largest = StatUtils.max(logs);
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - largest);
    }
    return largest + Math.log(sum);
  }

  /**
   * The share of a change in a peak's SNR² that is believed: what its chi-squared and the drift of
   * the noise leave of its SNR².
   */
  private static double trust(Peak peak) {
    return Math.pow(peak.trigger().reweightedSnr() / peak.trigger().snr(), 2)
        / Math.max(1, peak.variance());
  }
}
