package org.periastron.search.candidate;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.coincidence.Coincidence;
import org.periastron.search.coincidence.LogSum;
import org.periastron.search.coincidence.ZeroLagSum;
import org.periastron.search.plan.BankPrior;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.statistic.LikelihoodRatio;
import org.periastron.search.strain.GpsTime;

/** The recent {@link ZeroLagSum}s of the whole bank, and what they say of a candidate. */
final class ZeroLag {
  private static final LogSum FLOOR = LogSum.of(LikelihoodRatio.FLOOR);

  private final BankPrior prior;
  private final double window;
  private final Map<ZeroLagSum, ZeroLagSum> recent = new TreeMap<>(ZeroLagSum.BY_CELL);

  ZeroLag(SearchPlan plan) {
    prior = plan.bank().prior();
    window = plan.settings().candidateWindow();
  }

  List<ZeroLagSum> state() {
    return List.copyOf(recent.values());
  }

  void add(List<ZeroLagSum> sums) {
    sums.forEach(sum -> recent.merge(sum, sum, ZeroLagSum::plus));
  }

  /** Drops the sums that are more than a clustering window before {@code now}. */
  void forget(GpsTime now) {
    recent.keySet().removeIf(sum -> now.secondsSince(sum.time()) > window);
  }

  /** Whether any template has peaks in two detectors near some time. */
  boolean hasCoincidence(GpsTime time) {
    return near(time).anyMatch(sum -> !sum.single());
  }

  /**
   * ln(Σ_eccentric e^L / Σ_circular e^L), where L is each template's log likelihood ratio near a
   * candidate. Each sum starts from the statistic's floor, which stands for the templates that did
   * not reach it.
   *
   * @param known only coincidences before this time count
   * @return null unless the bank has both kinds of template at the candidate's chirp mass
   */
  @Nullable Double eccentricEvidence(Coincidence candidate, GpsTime known) {
    ZeroLagSum total =
        near(candidate.time())
            .filter(sum -> sum.single() == candidate.isSingle() && sum.time().compareTo(known) < 0)
            .reduce(new ZeroLagSum(known, candidate.isSingle(), FLOOR, FLOOR), ZeroLagSum::plus);
    return prior.hasBothKindsAt(candidate.triggers().get(0).template())
        ? total.eccentric().log() - total.circular().log()
        : null;
  }

  private Stream<ZeroLagSum> near(GpsTime time) {
    return recent.values().stream()
        .filter(sum -> Math.abs(sum.time().secondsSince(time)) <= window);
  }
}
