package org.periastron.search.sampling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.periastron.search.likelihood.Profile;

/**
 * Climbs from the best draws of a pool to the tops of their modes, and adds draws about each top.
 */
final class Modes {
  /**
   * Each round climbs from two draws, and this many more for each unit of patience. The climbing
   * ends after some rounds that find nothing louder by LOUDER in SNR²: the more modes, the more
   * rounds.
   */
  private static final int STARTS = 1;

  private static final int MOST_QUIET = 6;
  private static final int ATTEMPTS = 3;
  private static final int MOST_ROUNDS = 16;
  private static final double LOUDER = 2;

  /**
   * A place that has been climbed through stands for all places within this many of the posterior's
   * standard deviations.
   */
  private static final double REACH = 4;

  /** A climb ends where it is this near to an earlier top. */
  private static final double SAME = 1.5;

  /** The step of the gradient, in standard deviations. */
  private static final double PROBE = 0.5;

  /**
   * Along each axis a move is at most this many radians of phase, and at first this share of the
   * prior's width.
   */
  private static final double LONGEST = 0.7;

  private static final double TRUST = 0.15;
  private static final int MOST_MOVES = 10;

  /** A move that changes the SNR² by less than this is the last. */
  private static final double AT_THE_TOP = 0.3;

  /**
   * Each round also makes this many draws for each unit of patience, from wide bumps. Two lie on
   * each of the latest tops, and this many follow the posterior. As many follow it at this share of
   * the highest β at which the pool is worth ten draws.
   */
  private static final int WIDE_DRAWS = 130;

  private static final int WIDE_BUMPS = 4;
  private static final double WIDE = 0.4;

  /**
   * A top gets this many draws, if it is within NEAR of the best in SNR². They are as wide as the
   * posterior at this β.
   */
  private static final int DRAWS = 24;

  private static final double NEAR = 20;
  private static final double BETA = 0.6;

  private final Pool pool;
  private final Target target;
  private final Function<Point, Optional<Bump>> wide;
  private final int patience;
  private final double effort;
  private final List<Bump> passed = new ArrayList<>();
  private final List<Bump> tops = new ArrayList<>();

  /** The tops of the latest round. */
  private final List<Point> found = new ArrayList<>();

  private double loudest;

  @SuppressWarnings("ArrayRecordComponent")
  record Point(double[] place, double squaredSnr) {}

  /**
   * Starts with no mode known.
   *
   * @param wide gives a bump about a draw that reaches the modes beside it
   * @param modes about how many modes there may be
   */
  Modes(Pool pool, Function<Point, Optional<Bump>> wide, double modes, double effort) {
    this.pool = pool;
    this.wide = wide;
    this.effort = effort;
    target = pool.target;
    patience = (int) Math.max(1, Math.min(MOST_QUIET, 1.5 * Math.log10(modes) - 0.5));
  }

  /**
   * Climbs, and then spreads the pool until it is worth so many draws at β. It starts again if
   * spreading finds a louder place.
   */
  void settle(double beta, int wanted) {
    for (int attempt = 0;
        attempt < ATTEMPTS
            && pool.loudest().filter(draw -> draw.squaredSnr > loudest + LOUDER).isPresent();
        attempt++) {
      for (int round = 0, quiet = 0; round < MOST_ROUNDS && quiet < patience; round++) {
        double before = loudest;
        round();
        quiet = loudest > before + LOUDER ? 0 : quiet + 1;
      }
      loudest = Math.max(loudest, pool.loudest().orElseThrow().squaredSnr);
      pool.spread(beta, wanted, effort);
    }
  }

  private void round() {
    // A template that fits only part of a signal is a mode of its own. Wide draws lead from there
    // to the true mode.
    Stream<Pool.Draw> typical =
        Stream.concat(
            pool.typical(WIDE * pool.coldest(10), WIDE_BUMPS).stream(),
            pool.typical(1, WIDE_BUMPS).stream());
    Stream<Point> centres =
        Stream.concat(
            typical.map(draw -> new Point(draw.place, draw.squaredSnr)),
            found.stream().flatMap(top -> Stream.of(top, top)));
    pool.add(
        centres.flatMap(centre -> wide.apply(centre).stream()).toList(),
        effort * patience * WIDE_DRAWS);
    found.clear();
    Iterator<Pool.Draw> draws =
        pool.draws().stream()
            .sorted(Comparator.comparingDouble(each -> -each.squaredSnr))
            .toList()
            .iterator();
    while (draws.hasNext() && found.size() < (2 + STARTS * patience) * Math.sqrt(effort)) {
      Pool.Draw draw = draws.next();
      if (passed.stream().noneMatch(bump -> bump.reaches(draw.place, REACH))) {
        Point top = climbFrom(new Point(draw.place, draw.squaredSnr));
        found.add(top);
        loudest = Math.max(loudest, top.squaredSnr);
        target.bump(top.place, top.squaredSnr).ifPresent(tops::add);
      }
    }
    List<Bump> bumps =
        found.stream()
            .filter(top -> top.squaredSnr > loudest - NEAR)
            .flatMap(top -> target.bump(top.place, BETA * top.squaredSnr).stream())
            .toList();
    if (!bumps.isEmpty()) {
      pool.add(bumps, effort * DRAWS * bumps.size());
    }
  }

  /**
   * Fisher scoring in a trust region. A move along a curved ridge may lose height that the next
   * move wins back, so the climb goes back to its best place only after two losses.
   */
  private Point climbFrom(Point start) {
    Point best = start;
    Point here = start;
    double trust = TRUST;
    for (int move = 0, losses = 0; move < MOST_MOVES && losses < 3; move++) {
      Point from = losses == 2 ? best : here;
      Optional<Bump> bump = target.bump(from.place, from.squaredSnr);
      if (bump.isEmpty() || tops.stream().anyMatch(top -> top.reaches(from.place, SAME))) {
        break;
      }
      passed.add(bump.get());
      here =
          at(
              bump.get()
                  .at(
                      uphill(bump.get(), trust, LONGEST * Math.sqrt(from.squaredSnr)),
                      target.coordinates));
      if (Math.abs(here.squaredSnr - best.squaredSnr) < AT_THE_TOP) {
        break;
      }
      losses = here.squaredSnr > best.squaredSnr ? 0 : losses + 1;
      trust = losses == 0 ? Math.min(TRUST, 2 * trust) : trust / 4;
      best = losses == 0 ? here : best;
    }
    return best;
  }

  /** In a bump's own units the curvature of ln L is 1, so the gradient is the move to the top. */
  private double[] uphill(Bump bump, double trust, double longest) {
    double[] gradient = new double[bump.size()];
    for (int i = 0; i < gradient.length; i++) {
      double[] step = new double[gradient.length];
      step[i] = PROBE;
      double ahead = at(bump.at(step, null)).squaredSnr;
      double behind = at(bump.at(MathArrays.scale(-1, step), null)).squaredSnr;
      double most = Math.min(longest, trust * bump.room(i));
      gradient[i] =
          ahead > 0 && behind > 0
              ? Math.max(-most, Math.min(most, (ahead - behind) / (4 * PROBE)))
              : 0;
    }
    return gradient;
  }

  private Point at(double[] place) {
    return new Point(place, target.profile(place).map(Profile::squaredSnr).orElse(0.0));
  }
}
