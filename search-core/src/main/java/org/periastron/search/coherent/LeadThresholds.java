package org.periastron.search.coherent;

import org.periastron.search.plan.SearchPlan;
import org.periastron.search.trigger.PeakDemand;
import org.periastron.waveform.bank.CoarseCells;
import org.periastron.waveform.bank.Template;

/**
 * The SNRs from which a peak leads, and from which a coarse peak is refined. Both follow the prior.
 *
 * <p>Let w be the prior of one template of a fine bank. In Gaussian noise, one false alarm a day
 * needs a network SNR of about ρ² = 2 (DAILY - ln w), and the louder of two detectors has at least
 * half of that. So the threshold x² = DAILY - ln w loses next to no signal that is so rare.
 */
final class LeadThresholds implements PeakDemand {
  private static final double DAILY = 24.7;

  /**
   * A coarse template has lost this share of its cell's mismatch, or less, for nearly all signals.
   */
  private static final double USUAL_LOSS = 0.625;

  private final SearchPlan plan;

  LeadThresholds(SearchPlan plan) {
    this.plan = plan;
  }

  boolean isCoarse() {
    return !plan.settings().coarseRegions().isEmpty();
  }

  /** How many templates of a fine bank one of this bank's templates stands for. */
  double fineTemplates(Template template) {
    return isCoarse() && !plan.cut().isEarly() ? CoarseCells.fineTemplates(template) : 1;
  }

  /** The newSNR from which a peak of one of the bank's templates leads, once it is refined. */
  double lead(Template template) {
    return Math.sqrt(
        DAILY + Math.log(fineTemplates(template) / plan.bank().prior().share(template)));
  }

  @Override
  public double threshold(Template template, double usual) {
    return isCoarse()
        ? Math.max(usual, lead(template)) * (1 - USUAL_LOSS * CoarseCells.mismatch(template))
        : usual;
  }

  @Override
  public boolean needsSurroundings() {
    return true;
  }

  @Override
  public boolean needsPast() {
    return true;
  }
}
