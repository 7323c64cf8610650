package org.periastron.search.sampling;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.waveform.bank.Template;

/**
 * Finds where a posterior lies. The dominant harmonic is surveyed over the whole prior, which gives
 * a long ridge. The side harmonics are in step with it only at a few places, so that ridge is then
 * surveyed with all harmonics.
 */
final class Annealing {
  /** The prior's survey has this many draws for each cell, and at least and at most so many. */
  private static final double DRAWS_A_CELL = 7;

  private static final int FEWEST = 300;
  private static final int MOST = 16_000;

  /** The cells are counted at this many places. A cell is the widest bump. */
  private static final int PROBES = 12;

  /**
   * The ridge is the dominant harmonic's posterior at this β. Draws are spread along it until they
   * are worth so many.
   */
  private static final double RIDGE = 0.45;

  private static final int SPREAD = 150;

  /**
   * The ridge's survey has this many draws for each fringe that the side harmonics make in a bump
   * of this SNR², and at most so many.
   */
  private static final double DRAWS_A_FRINGE = 12;

  private static final double FRINGE = 25;
  private static final int MOST_ON_THE_RIDGE = 6000;

  /**
   * A wide bump of the survey lets up to this share of the power drift, and fits an SNR² of up to
   * this in the rest.
   */
  private static final double MOST_ADRIFT = 0.45;

  private static final double IN_STEP = 40;

  /**
   * The survey's templates are cheap, so it is as patient as if it had this power of its cells as
   * modes.
   */
  private static final double CHEAPER = 1.4;

  private static final int RIDGE_BUMPS = 64;

  private static final int ABOUT_THE_HINTS = 80;

  /**
   * It all starts again, up to so many times in all, if the side harmonics fall this many standard
   * deviations short.
   */
  private static final int ATTEMPTS = 3;

  private static final double SHORTFALL = 1.5;

  private Annealing() {}

  /**
   * A pool of all harmonics that is worth about {@code wanted} draws; it is empty if the model has
   * no template in the prior.
   *
   * @param hints templates that may fit
   * @param effort multiplies the draws of every round
   */
  static Pool of(
      EventLikelihood event,
      Priors priors,
      List<Template> hints,
      int wanted,
      double effort,
      SplittableRandom random) {
    Pool best = attempt(event, priors, hints, wanted, effort, random);
    for (int attempt = 1; attempt < ATTEMPTS && lacksSideHarmonics(best); attempt++) {
      Pool next = attempt(event, priors, hints, wanted, effort, random);
      best = next.weights(1).logSum() > best.weights(1).logSum() ? next : best;
    }
    return best;
  }

  /**
   * Whether the side harmonics of the loudest draw have too little of their SNR, as they do on a
   * false ridge.
   */
  private static boolean lacksSideHarmonics(Pool pool) {
    return pool.loudest()
        .flatMap(draw -> pool.target.profile(draw.place))
        .filter(profile -> profile.sideShortfall() > SHORTFALL)
        .isPresent();
  }

  private static Pool attempt(
      EventLikelihood event,
      Priors priors,
      List<Template> hints,
      int wanted,
      double effort,
      SplittableRandom random) {
    Target rough = new Target(event, priors, event::dominantAlone);
    Pool survey = new Pool(rough, random);
    double cells = cells(rough, random);
    survey.add(List.of(), effort * Math.max(FEWEST, Math.min(MOST, DRAWS_A_CELL * cells)));
    if (!hints.isEmpty()) {
      survey.add(
          hints.stream()
              .flatMap(hint -> rough.bump(rough.coordinates.placeOf(hint), FRINGE).stream())
              .toList(),
          ABOUT_THE_HINTS);
    }
    new Modes(
            survey,
            centre ->
                rough.acrossEarlyParts(
                    centre.place(), random.nextDouble(MOST_ADRIFT), random.nextDouble(IN_STEP)),
            Math.pow(cells, CHEAPER),
            effort)
        .settle(RIDGE, SPREAD);
    Target exact = new Target(event, priors, event::whole);
    Pool whole = new Pool(exact, random);
    double fringes =
        survey.typical(RIDGE, PROBES / 2).stream()
            .mapToDouble(
                draw ->
                    count(exact, draw.place, FRINGE)
                        / Math.max(1, count(rough, draw.place, FRINGE)))
            .average()
            .orElse(1);
    whole.add(
        survey.bumps(survey.typical(RIDGE, RIDGE_BUMPS), 1),
        effort * Math.max(FEWEST, Math.min(MOST_ON_THE_RIDGE, DRAWS_A_FRINGE * fringes)));
    if (fringes > 2) {
      new Modes(
              whole,
              centre -> exact.acrossFringes(centre.place(), rough, centre.squaredSnr()),
              fringes,
              effort)
          .settle(1, wanted);
    }
    whole.spread(1, wanted, effort);
    return whole;
  }

  /** About how many templates it takes to match any signal of the prior roughly. */
  private static double cells(Target target, SplittableRandom random) {
    return Stream.generate(() -> target.coordinates.draw(random))
        .limit(PROBES)
        .mapToDouble(place -> count(target, place, Target.BLUNT))
        .average()
        .orElse(0);
  }

  /** How many bumps like that at a place would fill the prior. */
  private static double count(Target target, double[] place, double sharpness) {
    return target.bump(place, sharpness).map(Bump::countToFill).orElse(0.0);
  }
}
