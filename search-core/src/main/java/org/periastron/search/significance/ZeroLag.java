package org.periastron.search.significance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.ranking.BankPrior;
import org.periastron.search.ranking.GlitchRates;
import org.periastron.search.ranking.LikelihoodRatio;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Template;

/**
 * The recent zero-lag coincidences of every template, and what they say of a candidate together.
 */
final class ZeroLag {
  private final BankPrior prior;
  private final double window;
  private final List<Coincidence> recent = new ArrayList<>();

  ZeroLag(BankOutline bank) {
    prior = bank.prior();
    window = bank.settings().candidateWindow();
  }

  List<Coincidence> state() {
    return List.copyOf(recent);
  }

  void add(Coincidence found) {
    recent.add(found);
  }

  /** Lets go of what no candidate from some time on is near. */
  void forget(GpsTime now) {
    recent.removeIf(found -> now.secondsSince(found.time()) > window);
  }

  /** Whether any template has peaks in two detectors near some time. */
  boolean hasCoincidence(GpsTime time) {
    return near(time).anyMatch(found -> !found.isSingle());
  }

  /**
   * ln of the sum of the eccentric templates' likelihood ratios, over that of the circular ones.
   * They include the prior, and take the noise as Gaussian: whether it is a glitch is another
   * question. Each sum starts from the statistic's floor, which stands for the templates that did
   * not reach it.
   *
   * @param known no later coincidence counts
   * @return null unless the bank has both kinds
   */
  @Nullable Double eccentricEvidence(Coincidence candidate, GpsTime known) {
    if (!prior.hasBothKinds()) {
      return null;
    }
    Map<Template, Double> best = new TreeMap<>(Comparator.comparingInt(Template::id));
    near(candidate.time())
        .filter(
            found -> found.isSingle() == candidate.isSingle() && found.time().compareTo(known) < 0)
        .forEach(
            found ->
                best.merge(found.triggers().get(0).template(), inGaussianNoise(found), Math::max));
    double circular = LikelihoodRatio.FLOOR;
    double eccentric = LikelihoodRatio.FLOOR;
    for (Map.Entry<Template, Double> each : best.entrySet()) {
      if (prior.isCircular(each.getKey())) {
        circular = logSum(circular, each.getValue());
      } else {
        eccentric = logSum(eccentric, each.getValue());
      }
    }
    return eccentric - circular;
  }

  private Stream<Coincidence> near(GpsTime time) {
    return recent.stream().filter(found -> Math.abs(found.time().secondsSince(time)) <= window);
  }

  private static double inGaussianNoise(Coincidence found) {
    double statistic = found.statistic();
    for (int k = 0; k < found.noise().size(); k++) {
      statistic +=
          Math.pow(found.triggers().get(k).snr(), 2) / 2
              - GlitchRates.firstSurprise(found.noise().get(k));
    }
    return statistic;
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}
