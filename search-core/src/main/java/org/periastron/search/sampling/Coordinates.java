package org.periastron.search.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * The places of a prior's templates, from the axis that is measured worst to the axis that is
 * measured best.
 *
 * <p>With y = η^(-3/5), and χ the sum of spins that enters the phase first, a place is (e, √(y -
 * y₀), χ₂, χ y, ℳ^(-5/3)). The phase is nearly linear in the last three, and in the squares of the
 * first two. Those are kept as roots, because the prior's density would be infinite at e² = 0 and
 * at equal masses, where y = y₀.
 */
final class Coordinates {
  static final int AXES = 5;

  /** This many axes come first, and are squared to make the phase linear. */
  static final int SQUARED = 2;

  private static final double EQUAL_MASSES = Math.pow(0.25, -0.6);

  private static final double EVEN_IN_Y = 0.6;

  private final Priors priors;

  /** The prior's range of the parameter that each axis moves. */
  private final List<Range> ranges;

  private final double logVolume;

  Coordinates(Priors priors) {
    this.priors = priors;
    ranges =
        List.of(
            priors.eccentricity(),
            priors.massRatio(),
            priors.spin2z(),
            priors.spin1z(),
            priors.chirpMass());
    logVolume =
        IntStream.range(0, AXES)
            .filter(this::isFree)
            .mapToDouble(axis -> Math.log(width(ranges.get(axis))))
            .sum();
  }

  boolean isFree(int axis) {
    return width(ranges.get(axis)) > 0;
  }

  /**
   * A draw for a survey. Unequal masses need far more templates than the prior gives them draws, so
   * most draws are uniform in y.
   */
  double[] draw(SplittableRandom random) {
    double[] values =
        ranges.stream()
            .mapToDouble(range -> range.low() + random.nextDouble() * width(range))
            .toArray();
    if (isFree(1) && random.nextDouble() < EVEN_IN_Y) {
      values[1] =
          massRatio(
              Math.sqrt(squaredRange(1).low() + random.nextDouble() * width(squaredRange(1))));
    }
    return place(values);
  }

  /** The density of {@link #draw} over the prior's. */
  double surveyOverPrior(double[] place) {
    double q = values(place)[1];
    double slope = 0.6 * yOf(q) * (1 - q) / (q * (1 + q));
    return isFree(1)
        ? 1 - EVEN_IN_Y + EVEN_IN_Y * slope * width(priors.massRatio()) / width(squaredRange(1))
        : 1;
  }

  /** The place of the prior that is nearest to a template. */
  double[] placeOf(Template template) {
    Binary binary = template.binary();
    boolean inOrder = binary.mass1() >= binary.mass2();
    double[] values = {
      template.eccentricity(),
      Math.min(binary.mass2() / binary.mass1(), binary.mass1() / binary.mass2()),
      inOrder ? binary.spin2z() : binary.spin1z(),
      inOrder ? binary.spin1z() : binary.spin2z(),
      binary.chirpMass()
    };
    return nearest(values);
  }

  /**
   * An axis of a place, or the prior's edge on that axis if the place is beyond it. The axes before
   * it must be inside.
   */
  double clamped(double[] place, int axis) {
    double[] above = place.clone();
    above[axis] =
        axis < SQUARED
            ? Math.max(0, place[axis])
            : axis == AXES - 1 ? Math.max(Double.MIN_NORMAL, place[axis]) : place[axis];
    return nearest(values(above))[axis];
  }

  /** The template at a place, which may lie a little outside the prior. */
  Template template(double[] place) {
    double[] values = values(place);
    return Priors.template(values[4], values[1], values[3], values[2], values[0]);
  }

  /** The prior's density over the free axes; 0 outside the prior. */
  double density(double[] place) {
    double[] values = values(place);
    for (int axis = 0; axis < AXES; axis++) {
      if (!ranges.get(axis).contains(values[axis])
          || (axis == 1 && isFree(axis) && !(place[axis] > 0))) {
        return 0;
      }
    }
    double q = values[1];
    double y = yOf(q);
    double delta = (1 - q) / (1 + q);
    // The derivative of each parameter along its own axis. The Jacobian is triangular.
    double[] slopes = {
      1,
      40.0 / 3 * place[1] * etaOf(q) / (y * Math.max(1e-12, delta) * (1 + delta) * (1 + delta)),
      1,
      1 / (y * share(1, q)),
      0.6 * values[4] / place[4]
    };
    return IntStream.range(0, AXES)
        .filter(this::isFree)
        .mapToDouble(axis -> slopes[axis])
        .reduce(Math.exp(-logVolume), (a, b) -> a * b);
  }

  /** The prior's range on an axis that is squared, after squaring. */
  Range squaredRange(int axis) {
    return axis == 0
        ? new Range(
            Math.pow(priors.eccentricity().low(), 2), Math.pow(priors.eccentricity().high(), 2))
        : new Range(
            Math.max(0, yOf(priors.massRatio().high()) - EQUAL_MASSES),
            Math.max(0, yOf(priors.massRatio().low()) - EQUAL_MASSES));
  }

  /**
   * How wide the prior is about a place, along each axis once it is linear. A width in y is one
   * over which it stays nearly so.
   */
  double[] widths(double[] place) {
    double q = values(place)[1];
    return new double[] {
      width(squaredRange(0)),
      Math.min(width(squaredRange(1)), 0.6 * yOf(q)),
      width(priors.spin2z()),
      width(priors.spin1z()) * yOf(q) * share(1, q),
      Math.pow(priors.chirpMass().low(), -5.0 / 3) - Math.pow(priors.chirpMass().high(), -5.0 / 3)
    };
  }

  /** A place's value on an axis in which the phase is linear. */
  static double linear(double[] place, int axis) {
    return axis < SQUARED ? place[axis] * place[axis] : place[axis];
  }

  private double[] nearest(double[] values) {
    Arrays.setAll(
        values,
        axis -> Math.max(ranges.get(axis).low(), Math.min(ranges.get(axis).high(), values[axis])));
    return place(values);
  }

  /** From e, q, χ₂, χ₁ and ℳ. */
  private static double[] place(double[] values) {
    double q = values[1];
    double chi = share(1, q) * values[3] + share(q, q) * values[2];
    return new double[] {
      values[0],
      Math.sqrt(Math.max(0, yOf(q) - EQUAL_MASSES)),
      values[2],
      chi * yOf(q),
      Math.pow(values[4], -5.0 / 3)
    };
  }

  /** The inverse of {@link #place}. A pinned parameter keeps its value. */
  private double[] values(double[] place) {
    double q = own(1, massRatio(place[1]));
    double spin2 = own(2, place[2]);
    return new double[] {
      own(0, place[0]),
      q,
      spin2,
      own(3, (place[3] / yOf(q) - share(q, q) * spin2) / share(1, q)),
      own(4, Math.pow(place[4], -0.6))
    };
  }

  /** From √(y - y₀). */
  private static double massRatio(double root) {
    double delta = Math.sqrt(-Math.expm1(-5.0 / 3 * Math.log1p(root * root / EQUAL_MASSES)));
    return (1 - delta) / (1 + delta);
  }

  private double own(int axis, double value) {
    return isFree(axis) ? value : ranges.get(axis).low();
  }

  /** A body's weight in χ, from its mass over the heavier mass (Poisson and Will 1995). */
  private static double share(double mass, double q) {
    return mass / (1 + q) - 38.0 / 113 * etaOf(q);
  }

  private static double etaOf(double q) {
    return q / ((1 + q) * (1 + q));
  }

  private static double yOf(double q) {
    return Math.pow(etaOf(q), -0.6);
  }

  private static double width(Range range) {
    return range.high() - range.low();
  }
}
