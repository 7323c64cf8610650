package org.periastron.search.coherent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.refine.Refiner;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * Picks the leads among one detector's peaks of one stride, and refines those of a coarse bank.
 *
 * <p>A glitch or a loud signal rings thousands of templates. So the work is bounded: in each
 * stride, only the best few circular and the best few eccentric peaks of each shard are taken. A
 * shard is the same at any parallelism, and so are the leads.
 */
final class LeadPicker {
  /** For each shard and kind: how many peaks are tried, and how many may lead. */
  private static final int MOST_TRIED = 6;

  private static final int MOST_LEADS = 2;

  /**
   * In a fine bank, from this newSNR, a peak is the only one of its shard and kind that is taken at
   * its time.
   */
  private static final double LOUD = 7;

  /** Peaks within this many seconds are of the same event. */
  private static final double SAME_EVENT = 0.25;

  /** A coarse template fits poorly, so its newSNR may be this much under its threshold. */
  private static final double POOR_FIT = 0.6;

  private static final Comparator<Peak> BEST_FIRST =
      Comparator.comparingDouble((Peak peak) -> -peak.trigger().reweightedSnr())
          .thenComparing(Peak::trigger, Trigger.LOUDEST_FIRST);

  private final SearchPlan plan;
  private final LeadThresholds thresholds;
  private final Refiner refiner;
  private final IntUnaryOperator shardOf;

  /**
   * A peak that has been taken.
   *
   * @param row the bank's template, from which a refined peak has moved
   * @param leads false for a refined peak that fell short, and is only a trigger
   */
  record Picked(Peak peak, Template row, boolean leads) {}

  private record Group(int shard, boolean circular) {}

  LeadPicker(
      SearchPlan plan, LeadThresholds thresholds, Refiner refiner, IntUnaryOperator shardOf) {
    this.plan = plan;
    this.thresholds = thresholds;
    this.refiner = refiner;
    this.shardOf = shardOf;
  }

  List<Picked> pick(List<Peak> peaks) {
    Map<Group, List<Peak>> groups = new LinkedHashMap<>();
    for (Peak peak : peaks.stream().filter(this::isWorthTrying).sorted(BEST_FIRST).toList()) {
      Template template = peak.trigger().template();
      List<Peak> group =
          groups.computeIfAbsent(
              new Group(
                  shardOf.applyAsInt(template.id()), plan.bank().prior().isCircular(template)),
              key -> new ArrayList<>());
      if (group.size() < MOST_TRIED
          && (thresholds.isCoarse()
              || group.stream()
                  .noneMatch(
                      better ->
                          isSameEvent(better, peak) && better.trigger().reweightedSnr() > LOUD))) {
        group.add(peak);
      }
    }
    return groups.values().stream()
        .flatMap(
            group ->
                thresholds.isCoarse()
                    ? refined(group)
                    : group.stream()
                        .limit(MOST_LEADS)
                        .map(peak -> new Picked(peak, peak.trigger().template(), true)))
        .toList();
  }

  private boolean isWorthTrying(Peak peak) {
    Template template = peak.trigger().template();
    return peak.trigger().reweightedSnr()
        >= (thresholds.isCoarse()
            ? thresholds.threshold(template, plan.settings().snrThreshold()) - POOR_FIT
            : thresholds.lead(template));
  }

  /**
   * Neighbouring coarse peaks climb to the same top, so only the best guess of an event is made.
   */
  private Stream<Picked> refined(List<Peak> group) {
    List<Refiner.Guess> chosen = new ArrayList<>();
    for (Refiner.Guess guess :
        group.stream()
            .map(refiner::guess)
            .sorted(Comparator.comparingDouble(Refiner.Guess::snr).reversed())
            .toList()) {
      if (chosen.size() < MOST_LEADS
          && guess.isInItsCell()
          && guess.snr() >= thresholds.lead(guess.coarse().trigger().template())
          && chosen.stream().noneMatch(better -> isSameEvent(better.coarse(), guess.coarse()))) {
        chosen.add(guess);
      }
    }
    return chosen.stream().flatMap(guess -> refine(guess).stream());
  }

  private Optional<Picked> refine(Refiner.Guess guess) {
    Template row = guess.coarse().trigger().template();
    double threshold = thresholds.lead(row);
    return refiner
        .refine(guess, threshold)
        .map(
            refined ->
                new Picked(
                    refined.peak(),
                    row,
                    Math.pow(refined.peak().trigger().reweightedSnr(), 2) + refined.gain()
                        >= threshold * threshold));
  }

  private static boolean isSameEvent(Peak a, Peak b) {
    return Math.abs(a.trigger().time().secondsSince(b.trigger().time())) < SAME_EVENT;
  }
}
