package org.periastron.search.coherent;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.periastron.search.filter.ExactFilter;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.refine.Neighbours;
import org.periastron.search.refine.Refiner;
import org.periastron.search.template.Grain;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Template;

/**
 * Picks the leads among one detector's peaks of one stride.
 *
 * <p>The SNR from which a peak leads follows the prior. Let w be the prior of one template of a
 * fine bank. In Gaussian noise, one false alarm a day needs a network SNR of about ρ² = 2 (DAILY -
 * ln w), and the louder of two detectors has at least half of that. So the threshold x² = DAILY -
 * ln w loses next to no signal that is so rare.
 *
 * <p>A glitch or a loud signal rings thousands of templates. So the work is bounded: in each
 * stride, only the best few circular and the best few eccentric peaks of each shard are taken. A
 * shard is the same at any parallelism, and so are the leads.
 */
abstract sealed class LeadPicker implements PeakDemand permits FinePicker, CoarsePicker {
  private static final double DAILY = 24.7;

  /**
   * How many peaks may lead, for each shard and kind. An event gains from several, since the best
   * template in one detector is seldom the best in all.
   */
  static final int MOST_LEADS = 4;

  /** Peaks within this many seconds are of the same event. */
  private static final double SAME_EVENT = 0.25;

  private static final Comparator<Peak> BEST_FIRST =
      Comparator.comparingDouble((Peak peak) -> -peak.trigger().reweightedSnr())
          .thenComparing(Peak::trigger, Trigger.LOUDEST_FIRST);

  final SearchPlan plan;
  private final IntUnaryOperator shardOf;

  /**
   * A peak that is a result: one of a fine bank, or one that has been refined.
   *
   * @param row the bank's template, from which a refined peak has moved
   * @param leads false if it is only a trigger
   */
  record Picked(Peak peak, Template row, boolean leads) {}

  private record Group(int shard, boolean circular) {}

  LeadPicker(SearchPlan plan, IntUnaryOperator shardOf) {
    this.plan = plan;
    this.shardOf = shardOf;
  }

  /** {@code shardOf} maps a template's id to its shard. */
  static LeadPicker of(SearchPlan plan, ExactFilter filter, IntUnaryOperator shardOf) {
    return switch (Grain.of(plan.settings())) {
      case FINE -> new FinePicker(plan, shardOf);
      case COARSE -> new CoarsePicker(plan, new Refiner(plan, filter), shardOf);
    };
  }

  abstract List<Picked> pick(List<Peak> peaks);

  /** How many templates of a fine bank one of this bank's templates stands for. */
  abstract double fineTemplates(Template template);

  /** The templates about a lead that its rank sums over; empty if the lead stands alone. */
  abstract Optional<Neighbours> neighbours(Peak lead);

  @Override
  public boolean needsSurroundings() {
    return true;
  }

  @Override
  public boolean needsPast() {
    return true;
  }

  /** x², for one of the bank's templates. */
  double squaredThreshold(Template template) {
    return DAILY + Math.log(fineTemplates(template) / plan.bank().prior().share(template));
  }

  /** The peaks of each shard and kind that reach a newSNR, from the best down. */
  Collection<List<Peak>> groups(List<Peak> peaks, ToDoubleFunction<Template> least) {
    return peaks.stream()
        .filter(
            peak ->
                peak.trigger().reweightedSnr() >= least.applyAsDouble(peak.trigger().template()))
        .sorted(BEST_FIRST)
        .collect(Collectors.groupingBy(this::groupOf, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  static boolean isSameEvent(Peak a, Peak b) {
    return Math.abs(a.trigger().time().secondsSince(b.trigger().time())) < SAME_EVENT;
  }

  private Group groupOf(Peak peak) {
    Template template = peak.trigger().template();
    return new Group(shardOf.applyAsInt(template.id()), plan.bank().prior().isCircular(template));
  }
}
