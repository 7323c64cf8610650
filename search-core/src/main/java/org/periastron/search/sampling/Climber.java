package org.periastron.search.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.periastron.search.likelihood.Profile;

/**
 * Climbs to the top of a mode by Fisher scoring in a trust region, and remembers where it has been.
 */
final class Climber {
  /**
   * A place that has been climbed through stands for all places within this many of the posterior's
   * standard deviations.
   */
  private static final double REACH = 4;

  /** A climb ends where it is within this many of an earlier top. */
  private static final double SAME = 1.5;

  /** The step of the gradient, in standard deviations. */
  private static final double PROBE = 0.5;

  /** Along each axis a move is at most this many radians of phase. */
  private static final double LONGEST = 0.7;

  /** It is also at most this share of the prior's width, and less after a loss. */
  private static final double TRUST = 0.15;

  private static final int MOST_MOVES = 10;

  /** A move that changes the SNR² by less than this is the last. */
  private static final double AT_THE_TOP = 0.3;

  private final Target target;
  private final List<Bump> passed = new ArrayList<>();
  private final List<Bump> tops = new ArrayList<>();

  Climber(Target target) {
    this.target = target;
  }

  boolean hasPassed(double[] place) {
    return passed.stream().anyMatch(bump -> bump.reaches(place, REACH));
  }

  /**
   * A move along a curved ridge may lose height that the next move wins back, so the climb goes
   * back to its best place only after two losses.
   */
  Point climbFrom(Point start) {
    Point best = start;
    Point here = start;
    double trust = TRUST;
    for (int move = 0, losses = 0; move < MOST_MOVES && losses < 3; move++) {
      Point from = losses == 2 ? best : here;
      Optional<Bump> bump = target.bump(from.place(), from.squaredSnr());
      if (bump.isEmpty() || tops.stream().anyMatch(top -> top.reaches(from.place(), SAME))) {
        break;
      }
      passed.add(bump.get());
      double[] step = uphill(bump.get(), trust, LONGEST * Math.sqrt(from.squaredSnr()));
      here = at(bump.get().at(step, target.coordinates));
      if (Math.abs(here.squaredSnr() - best.squaredSnr()) < AT_THE_TOP) {
        break;
      }
      losses = here.squaredSnr() > best.squaredSnr() ? 0 : losses + 1;
      trust = losses == 0 ? Math.min(TRUST, 2 * trust) : trust / 4;
      best = losses == 0 ? here : best;
    }
    target.bump(best.place(), best.squaredSnr()).ifPresent(tops::add);
    return best;
  }

  /** In a bump's own units the curvature of ln L is 1, so the gradient is the move to the top. */
  private double[] uphill(Bump bump, double trust, double longest) {
    double[] gradient = new double[bump.size()];
    for (int i = 0; i < gradient.length; i++) {
      double[] step = new double[gradient.length];
      step[i] = PROBE;
      double ahead = at(bump.at(step, null)).squaredSnr();
      double behind = at(bump.at(MathArrays.scale(-1, step), null)).squaredSnr();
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
