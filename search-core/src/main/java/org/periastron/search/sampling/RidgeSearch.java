package org.periastron.search.sampling;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.waveform.bank.Template;

/**
 * Finds where a posterior lies. The dominant harmonic is surveyed over the whole prior, which gives
 * a long ridge. The side harmonics are in step with it only in narrow fringes, so that ridge is
 * then surveyed with all harmonics.
 */
final class RidgeSearch {
  /**
   * The survey of the prior makes this many draws for each cell. A cell is as large as the widest
   * bump.
   */
  private static final double DRAWS_A_CELL = 7;

  /**
   * The survey of the ridge makes this many draws for each fringe that crosses a bump of the
   * dominant harmonic.
   */
  private static final double DRAWS_A_FRINGE = 12;

  private static final int FEWEST_DRAWS = 300;
  private static final int MOST_IN_THE_PRIOR = 16_000;
  private static final int MOST_ON_THE_RIDGE = 6000;
  private static final int ABOUT_THE_HINTS = 80;

  /** Cells are counted at this many places, and fringes at half as many. */
  private static final int PROBES = 12;

  /** The SNR² of the bumps that count the fringes, and of those about the hints. */
  private static final double ROUGH = 25;

  /** The ridge is the dominant harmonic's posterior at this β. */
  private static final double RIDGE = 0.45;

  /**
   * The first survey is spread along the ridge until it is worth this many draws. The second starts
   * from this many bumps.
   */
  private static final int SPREAD = 150;

  private static final int RIDGE_BUMPS = 64;

  /**
   * A wide bump of the first survey lets up to this share of the power drift, and fits an SNR² of
   * up to IN_STEP in the rest.
   */
  private static final double MOST_ADRIFT = 0.45;

  private static final double IN_STEP = 40;

  /**
   * The first survey's templates are cheap, so it is as patient as if its modes were this power of
   * its cells.
   */
  private static final double CHEAPER = 1.4;

  /**
   * The search starts again if the side harmonics fall this many standard deviations short, as they
   * do on a false ridge.
   */
  private static final double SHORTFALL = 1.5;

  private static final int ATTEMPTS = 3;

  private final Target dominant;
  private final Target whole;
  private final double effort;
  private final SplittableRandom random;

  /** {@code effort} multiplies the draws of every round. */
  RidgeSearch(EventLikelihood event, Priors priors, double effort, SplittableRandom random) {
    dominant = new Target(event, priors, event::dominantAlone);
    whole = new Target(event, priors, event::whole);
    this.effort = effort;
    this.random = random;
  }

  /**
   * A pool of all harmonics that is worth about {@code wanted} draws; it is empty if the model has
   * no template in the prior.
   *
   * @param hints templates that may fit
   */
  Pool find(List<Template> hints, int wanted) {
    Pool best = alongTheRidge(acrossThePrior(hints), wanted);
    for (int attempt = 1; attempt < ATTEMPTS && lacksSideHarmonics(best); attempt++) {
      Pool next = alongTheRidge(acrossThePrior(hints), wanted);
      best = next.weights(1).logSum() > best.weights(1).logSum() ? next : best;
    }
    return best;
  }

  private Pool acrossThePrior(List<Template> hints) {
    Coordinates coordinates = dominant.coordinates;
    double cells =
        Stream.generate(() -> coordinates.draw(random))
            .limit(PROBES)
            .mapToDouble(place -> count(dominant, place, Target.BLUNT))
            .average()
            .orElse(0);
    Pool pool = new Pool(dominant, random);
    pool.add(List.of(), draws(DRAWS_A_CELL * cells, MOST_IN_THE_PRIOR));
    if (!hints.isEmpty()) {
      pool.add(
          hints.stream()
              .flatMap(hint -> dominant.bump(coordinates.placeOf(hint), ROUGH).stream())
              .toList(),
          ABOUT_THE_HINTS);
    }
    Modes.Widener wide =
        centre ->
            dominant.acrossEarlyParts(
                centre.place(), random.nextDouble(MOST_ADRIFT), random.nextDouble(IN_STEP));
    new Modes(pool, wide, Math.pow(cells, CHEAPER), effort).settle(RIDGE, SPREAD);
    return pool;
  }

  private Pool alongTheRidge(Pool ridge, int wanted) {
    double fringes =
        ridge.typical(RIDGE, PROBES / 2).stream()
            .mapToDouble(
                draw ->
                    count(whole, draw.place, ROUGH)
                        / Math.max(1, count(dominant, draw.place, ROUGH)))
            .average()
            .orElse(1);
    Pool pool = new Pool(whole, random);
    pool.add(
        ridge.bumps(ridge.typical(RIDGE, RIDGE_BUMPS), 1),
        draws(DRAWS_A_FRINGE * fringes, MOST_ON_THE_RIDGE));
    if (fringes > 2) {
      Modes.Widener wide =
          centre -> whole.acrossFringes(centre.place(), dominant, centre.squaredSnr());
      new Modes(pool, wide, fringes, effort).settle(1, wanted);
    }
    pool.spread(1, wanted, effort);
    return pool;
  }

  private boolean lacksSideHarmonics(Pool pool) {
    return pool.loudest()
        .flatMap(draw -> whole.profile(draw.place))
        .filter(profile -> profile.sideShortfall() > SHORTFALL)
        .isPresent();
  }

  private double draws(double wanted, int most) {
    return effort * Math.max(FEWEST_DRAWS, Math.min(most, wanted));
  }

  /** How many bumps like that at a place would fill the prior. */
  private static double count(Target target, double[] place, double sharpness) {
    return target.bump(place, sharpness).map(Bump::countToFill).orElse(0.0);
  }
}
