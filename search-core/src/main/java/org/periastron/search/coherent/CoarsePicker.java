package org.periastron.search.coherent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.refine.Neighbours;
import org.periastron.search.refine.Refiner;
import org.periastron.search.trigger.Peak;
import org.periastron.waveform.bank.CoarseCells;
import org.periastron.waveform.bank.Template;

/** The leads of a coarse bank. Only a peak that has been refined is a result. */
final class CoarsePicker extends LeadPicker {
  /** How many peaks get a guess, for each shard and kind. */
  private static final int MOST_TRIED = 6;

  /**
   * A coarse template has lost this share of its cell's mismatch, or less, for nearly all signals.
   */
  private static final double USUAL_LOSS = 0.625;

  /** A coarse template fits poorly, so its newSNR may be this much under its threshold. */
  private static final double POOR_FIT = 0.6;

  /**
   * A lead costs as much as 3,000 template-seconds, so a large cell asks more of its leads: x²
   * rises by this times the log of its fine templates. The largest cells then lose no signal that
   * is as rare as one false alarm a week.
   */
  private static final double STRICTER = 0.6;

  /** An event takes guesses until their cells hold this many templates of a fine bank. */
  private static final int ENOUGH_TEMPLATES = 4;

  /**
   * From this many times its threshold, a signal's side harmonics count. The best guess by the
   * dominant harmonic may have them out of step, so the event gets a second guess.
   */
  private static final double LOUD = 2;

  private final Refiner refiner;

  CoarsePicker(SearchPlan plan, Refiner refiner, IntUnaryOperator shardOf) {
    super(plan, shardOf);
    this.refiner = refiner;
  }

  @Override
  public double threshold(Template template, double usual) {
    return Math.max(usual, lead(template)) * (1 - USUAL_LOSS * CoarseCells.mismatch(template));
  }

  @Override
  List<Picked> pick(List<Peak> peaks) {
    return groups(peaks, template -> threshold(template, plan.settings().snrThreshold()) - POOR_FIT)
        .stream()
        .flatMap(group -> bestGuesses(group).stream())
        .flatMap(guess -> refine(guess).stream())
        .toList();
  }

  @Override
  double fineTemplates(Template template) {
    return plan.cut().isEarly() ? 1 : CoarseCells.fineTemplates(template);
  }

  @Override
  Optional<Neighbours> neighbours(Peak lead) {
    return refiner.neighbours(lead);
  }

  /** The newSNR from which a peak of one of the bank's templates leads, once it is refined. */
  private double lead(Template template) {
    return Math.sqrt(squaredThreshold(template) + STRICTER * Math.log(fineTemplates(template)));
  }

  private List<Refiner.Guess> bestGuesses(List<Peak> group) {
    List<Refiner.Guess> chosen = new ArrayList<>();
    for (Refiner.Guess guess :
        group.stream()
            .limit(MOST_TRIED)
            .map(refiner::guess)
            .sorted(Comparator.comparingDouble(Refiner.Guess::snr).reversed())
            .toList()) {
      if (chosen.size() < MOST_LEADS
          && guess.isInItsCell()
          && guess.snr() >= lead(guess.coarse().trigger().template())
          && addsTo(chosen, guess)) {
        chosen.add(guess);
      }
    }
    return chosen;
  }

  /** A lead's rank sums over its cell, so an event needs one large cell, or several small cells. */
  private boolean addsTo(List<Refiner.Guess> chosen, Refiner.Guess guess) {
    Template row = guess.coarse().trigger().template();
    List<Template> cells =
        chosen.stream()
            .map(Refiner.Guess::coarse)
            .filter(better -> isSameEvent(better, guess.coarse()))
            .map(better -> better.trigger().template())
            .toList();
    return cells.stream().mapToDouble(this::fineTemplates).sum() < ENOUGH_TEMPLATES
        || (cells.size() == 1 && row.eccentricity() > 0 && guess.snr() > LOUD * lead(row));
  }

  private Optional<Picked> refine(Refiner.Guess guess) {
    Template row = guess.coarse().trigger().template();
    double threshold = lead(row);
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
}
