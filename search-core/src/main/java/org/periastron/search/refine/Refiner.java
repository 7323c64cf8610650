package org.periastron.search.refine;

import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.periastron.search.filter.ExactFilter;
import org.periastron.search.filter.LatestUsed;
import org.periastron.search.plan.SearchPlan;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.template.Grain;
import org.periastron.search.trigger.Correlation;
import org.periastron.search.trigger.Peak;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.CoarseCells;
import org.periastron.waveform.bank.Template;

/** Takes the peaks of a coarse bank down to the exact templates that fit them. Not thread-safe. */
public final class Refiner {
  /** The variance of the phase across a coarse cell, along each direction, over its mismatch. */
  private static final double CELL = 0.6;

  /** How many places are tried in a coarse cell, and how many of the best are then climbed from. */
  private static final int TRIED = 96;

  private static final int CLIMBED = 2;

  /**
   * The side harmonics are brought into step among the templates with this variance of the dominant
   * phase.
   */
  private static final double RIDGE = 0.03;

  /**
   * A better template is made only if it should gain this much in SNR², and pass the lead's
   * threshold by LOUDER.
   */
  private static final double WORTH_MAKING = 1;

  private static final double LOUDER = 0.5;

  private static final int MOST_TEMPLATES = 4;

  /**
   * A signal belongs to another cell if the coarse template misses more of its SNR than CELL_EDGE
   * times the cell's mismatch, and BEYOND_THE_EDGE more. The margins allow for the holes in a bank.
   */
  private static final double CELL_EDGE = 1.25;

  private static final double BEYOND_THE_EDGE = 0.15;

  /**
   * A template fits poorly if χ² exceeds its mean in noise by this share of the SNR², and by three
   * standard deviations more.
   */
  private static final double POOR_FIT = 0.3;

  /** How far a peak's time may move when it is measured, in seconds. */
  private static final double FREEDOM = 0.004;

  private static final int KEPT_TANGENTS = 128;

  private final SearchPlan plan;
  private final ExactFilter filter;
  private final LatestUsed<Key, Tangent> tangents = new LatestUsed<>(KEPT_TANGENTS);

  /** A coarse template may be met with fewer harmonics than it has. */
  private record Key(Template template, int harmonics) {}

  /** The best place in a coarse peak's cell, by the harmonics that the coarse template has. */
  public static final class Guess {
    private final Peak coarse;
    private final LocalModel model;
    private final LocalModel.Point best;

    private Guess(Peak coarse, LocalModel model, LocalModel.Point best) {
      this.coarse = coarse;
      this.model = model;
      this.best = best;
    }

    public Peak coarse() {
      return coarse;
    }

    public double snr() {
      return Math.sqrt(best.squaredSnr());
    }

    /** False if the best place lies so far off that another coarse template is nearer to it. */
    public boolean isInItsCell() {
      return isInTheCell(coarse.trigger(), coarse.trigger().snr() / snr());
    }
  }

  /**
   * A peak of an exact template.
   *
   * @param gain how much higher the SNR² of its best neighbour should be
   */
  public record Refined(Peak peak, double gain) {}

  public Refiner(SearchPlan plan, ExactFilter filter) {
    this.plan = plan;
    this.filter = filter;
  }

  /** Searches a coarse peak's cell. It makes no template, and takes about a millisecond. */
  public Guess guess(Peak coarse) {
    LocalModel model = modelOf(coarse);
    return new Guess(coarse, model, search(model, cell(coarse.trigger().template()), TRIED));
  }

  /**
   * Makes the template of a guess with all its harmonics, and moves on from there for as long as
   * that pays. Empty if too little of the template is on data.
   *
   * @param threshold the SNR from which a peak leads
   */
  public Optional<Refined> refine(Guess guess, double threshold) {
    Trigger coarse = guess.coarse.trigger();
    Optional<Peak> first =
        make(guess.model, guess.best, coarse, coarse)
            .filter(
                peak ->
                    peak.trigger().snrDominant() >= coarse.snrDominant()
                        || peak.trigger().snr() >= coarse.snr())
            .or(() -> measure(coarse.template(), coarse.time(), coarse));
    if (first.isEmpty()) {
      return Optional.empty();
    }
    Peak best = first.get();
    for (int made = 1; ; made++) {
      if (fitsPoorly(best.trigger())
          || !isInTheCell(coarse, coarse.snrDominant() / best.trigger().snrDominant())) {
        return Optional.of(new Refined(best, 0));
      }
      LocalModel model = modelOf(best);
      LocalModel.Point top = search(model, RIDGE, Cloud.MOST);
      Trigger own = best.trigger();
      double gain = Math.max(0, top.squaredSnr() - own.snr() * own.snr());
      boolean pays =
          made < MOST_TEMPLATES
              && gain > WORTH_MAKING
              && Math.sqrt(top.squaredSnr()) * own.reweightedSnr() / own.snr() > threshold + LOUDER;
      Optional<Peak> better =
          pays
              ? make(model, top, own, coarse).filter(peak -> peak.trigger().snr() > own.snr())
              : Optional.empty();
      if (better.isEmpty()) {
        return Optional.of(new Refined(best, gain));
      }
      best = better.get();
    }
  }

  /** The neighbours of a refined peak; empty if it fits poorly. */
  public Optional<Neighbours> neighbours(Peak refined) {
    return fitsPoorly(refined.trigger())
        ? Optional.empty()
        : Optional.of(
            new Neighbours(modelOf(refined), cell(refined.trigger().template()), refined));
  }

  /**
   * Such a peak is of a glitch, or of a signal far from the template. Its neighbours are no better.
   */
  private static boolean fitsPoorly(Trigger peak) {
    return (peak.reducedChisq() - 1) * peak.chisqDof()
        > POOR_FIT * peak.snr() * peak.snr() + 3 * Math.sqrt(2.0 * peak.chisqDof());
  }

  private static boolean isInTheCell(Trigger coarse, double match) {
    return match >= 1 - CELL_EDGE * CoarseCells.mismatch(coarse.template()) - BEYOND_THE_EDGE;
  }

  private static double cell(Template template) {
    return CELL * CoarseCells.mismatch(template);
  }

  private static LocalModel.Point search(LocalModel model, double phaseVariance, int count) {
    Comparator<LocalModel.Point> loudestFirst =
        Comparator.comparingDouble(LocalModel.Point::squaredSnr).reversed();
    return model.metric.cloud(phaseVariance).places(count).stream()
        .map(model::at)
        .sorted(loudestFirst)
        .limit(CLIMBED)
        .map(model::polish)
        .min(loudestFirst)
        .orElseThrow();
  }

  /** The peak of the template at a point of the model about the trigger {@code from}. */
  private Optional<Peak> make(
      LocalModel model, LocalModel.Point point, Trigger from, Trigger coarse) {
    return model
        .metric
        .reach(point.place())
        .flatMap(
            reached -> measure(reached.template(), from.time().plus(reached.seconds()), coarse));
  }

  private Optional<Peak> measure(Template template, GpsTime time, Trigger coarse) {
    return Math.abs(time.secondsSince(coarse.time())) + FREEDOM < Grain.COARSE.longestShift
        ? filter.measure(
            template,
            new ExactFilter.Request(
                coarse.detector(), time, coarse.time(), FREEDOM, OptionalDouble.empty()))
        : Optional.empty();
  }

  private LocalModel modelOf(Peak peak) {
    Correlation bands = Objects.requireNonNull(peak.correlation());
    return new LocalModel(
        tangents.get(
            new Key(peak.trigger().template(), bands.lines().length),
            key -> new Tangent(key.template, bands.lines(), plan)),
        bands);
  }
}
