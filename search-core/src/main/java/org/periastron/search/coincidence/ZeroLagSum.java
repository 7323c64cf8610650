package org.periastron.search.coincidence;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.statistic.GlitchRates;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.template.Partitioning;
import org.periastron.search.trigger.Clusterer;

/**
 * The likelihood ratios of all templates' zero-lag coincidences in one cell of 1/64 s, summed over
 * the circular templates and over the eccentric ones. The ratios include the prior, and take the
 * noise as Gaussian: whether the event is a glitch is another question.
 *
 * @param time the middle of the cell
 * @param single whether the sums are of singles, and not of coincidences
 */
public record ZeroLagSum(GpsTime time, boolean single, LogSum circular, LogSum eccentric) {
  /** Orders by cell, then kind. Sums that compare as equal are added together. */
  public static final Comparator<ZeroLagSum> BY_CELL =
      Comparator.comparing(ZeroLagSum::time).thenComparing(ZeroLagSum::single);

  /** One template's singles, or its coincidences, whose latest peaks are in the same stride. */
  private record Group(int template, boolean single, long stride) {}

  /**
   * The sums of some zero-lag coincidences. A template's side peaks, and the pairs within its
   * triple, are not separate explanations of an event. So a coincidence counts only if its {@link
   * Group} has none better within the clustering window. Coincidences without noise terms have no
   * likelihood ratio, and give no sums.
   */
  public static List<ZeroLagSum> of(List<Coincidence> zeroLag, SearchPlan plan) {
    long origin = Partitioning.searchedUntil(1, plan.settings()).totalNanoseconds();
    Map<Group, List<Coincidence>> groups =
        zeroLag.stream()
            .filter(found -> !found.noise().isEmpty())
            .collect(Collectors.groupingBy(found -> groupOf(found, origin)));
    Map<ZeroLagSum, ZeroLagSum> sums = new TreeMap<>(BY_CELL);
    for (List<Coincidence> group : groups.values()) {
      for (Coincidence found : group) {
        double ratio = inGaussianNoise(found);
        boolean outranked =
            group.stream()
                .anyMatch(
                    other ->
                        Math.abs(other.time().secondsSince(found.time()))
                                <= plan.settings().candidateWindow()
                            && inGaussianNoise(other) > ratio);
        LogSum term = outranked ? LogSum.EMPTY : LogSum.of(ratio);
        boolean circular = plan.bank().prior().isCircular(found.triggers().get(0).template());
        ZeroLagSum sum =
            new ZeroLagSum(
                Clusterer.cellMiddle(found.time()),
                found.isSingle(),
                circular ? term : LogSum.EMPTY,
                circular ? LogSum.EMPTY : term);
        sums.merge(sum, sum, ZeroLagSum::plus);
      }
    }
    return List.copyOf(sums.values());
  }

  /** Adds another sum of the same cell and kind. */
  public ZeroLagSum plus(ZeroLagSum other) {
    return new ZeroLagSum(
        time, single, circular.plus(other.circular), eccentric.plus(other.eccentric));
  }

  private static Group groupOf(Coincidence found, long origin) {
    long latest = Collections.max(found.peakTimes()).totalNanoseconds();
    return new Group(
        found.template(), found.isSingle(), Math.floorDiv(latest - origin, 1_000_000_000));
  }

  /** The ranking statistic, with ρ²/2 in place of each peak's surprise. */
  private static double inGaussianNoise(Coincidence found) {
    double statistic = found.statistic();
    for (int k = 0; k < found.triggers().size(); k++) {
      statistic +=
          Math.max(GlitchRates.LEAST, Math.pow(found.triggers().get(k).snr(), 2) / 2)
              - GlitchRates.firstSurprise(found.noise().get(k));
    }
    return statistic;
  }
}
