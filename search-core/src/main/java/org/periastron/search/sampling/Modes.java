package org.periastron.search.sampling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Looks for the modes of a pool's posterior, in rounds. A template that fits only part of a signal
 * is a mode of its own, so each round first makes wide draws that reach the modes nearby. It then
 * climbs from the best new draws, and adds draws about each top.
 */
final class Modes {
  /**
   * The search ends after as many rounds with no louder top as it has patience: about 1.5 for each
   * decade of modes.
   */
  private static final int MOST_PATIENCE = 6;

  private static final int MOST_ROUNDS = 16;
  private static final int ATTEMPTS = 3;

  /** A top is louder if it gains this much in SNR². */
  private static final double LOUDER = 2;

  /** How many wide draws a round makes for each unit of patience. */
  private static final int WIDE_DRAWS = 130;

  /**
   * This many wide bumps follow the posterior, and as many follow it tempered. Two more lie on each
   * of the latest tops.
   */
  private static final int WIDE_BUMPS = 4;

  /** The tempered β is this share of the highest β at which the pool is worth ten draws. */
  private static final double TEMPERED = 0.4;

  /**
   * A top within this much of the best in SNR² gets so many draws, as wide as the posterior at this
   * β.
   */
  private static final double NEAR = 20;

  private static final int DRAWS = 24;
  private static final double BETA = 0.6;

  private final Pool pool;
  private final Climber climber;
  private final Widener wide;
  private final int patience;
  private final double effort;
  private List<Point> latestTops = List.of();
  private double loudest;

  /** Gives a bump about a point that reaches the modes beside it. */
  interface Widener {
    Optional<Bump> about(Point centre);
  }

  /** {@code modes} is about how many there may be. */
  Modes(Pool pool, Widener wide, double modes, double effort) {
    this.pool = pool;
    this.wide = wide;
    this.effort = effort;
    climber = new Climber(pool.target);
    patience = (int) Math.max(1, Math.min(MOST_PATIENCE, 1.5 * Math.log10(modes) - 0.5));
  }

  /**
   * Searches, and then spreads the pool until it is worth so many draws at β. It starts again if
   * spreading finds a louder place.
   */
  void settle(double beta, int wanted) {
    for (int attempt = 0; attempt < ATTEMPTS && loudestDraw() > loudest + LOUDER; attempt++) {
      for (int round = 0, quiet = 0; round < MOST_ROUNDS && quiet < patience; round++) {
        double before = loudest;
        drawWidely();
        climb();
        quiet = loudest > before + LOUDER ? 0 : quiet + 1;
      }
      loudest = Math.max(loudest, loudestDraw());
      pool.spread(beta, wanted, effort);
    }
  }

  private void drawWidely() {
    Stream<Point> typical =
        Stream.concat(
                pool.typical(TEMPERED * pool.coldest(10), WIDE_BUMPS).stream(),
                pool.typical(1, WIDE_BUMPS).stream())
            .map(Pool.Draw::point);
    Stream<Point> centres =
        Stream.concat(typical, latestTops.stream().flatMap(top -> Stream.of(top, top)));
    pool.add(
        centres.flatMap(centre -> wide.about(centre).stream()).toList(),
        effort * patience * WIDE_DRAWS);
  }

  private void climb() {
    List<Point> tops = new ArrayList<>();
    for (Pool.Draw draw :
        pool.draws().stream()
            .sorted(Comparator.comparingDouble(each -> -each.squaredSnr))
            .toList()) {
      if (tops.size() < (2 + patience) * Math.sqrt(effort) && !climber.hasPassed(draw.place)) {
        tops.add(climber.climbFrom(draw.point()));
      }
    }
    latestTops = tops;
    loudest = tops.stream().mapToDouble(Point::squaredSnr).reduce(loudest, Math::max);
    List<Bump> bumps =
        tops.stream()
            .filter(top -> top.squaredSnr() > loudest - NEAR)
            .flatMap(top -> pool.target.bump(top.place(), BETA * top.squaredSnr()).stream())
            .toList();
    if (!bumps.isEmpty()) {
      pool.add(bumps, effort * DRAWS * bumps.size());
    }
  }

  private double loudestDraw() {
    return pool.loudest().map(draw -> draw.squaredSnr).orElse(0.0);
  }
}
