package org.periastron.search.refine;

import java.util.Optional;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.bank.CoarseCells;
import org.periastron.waveform.bank.ModelRange;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * Coordinates about a template, in which its phase is nearly linear, and the box that a region
 * allows them.
 *
 * <p>With y = η^(-3/5), which is the total mass over the chirp mass ℳ, the axes are ln ℳ, y, χ y
 * and e². χ moves each spin that the region lets vary. These are the combinations that the leading
 * terms of the phase depend on. A unit of each axis is about as far as a linear model can be
 * trusted, or a third of the region if that is less.
 */
final class Chart {
  static final int AXES = 4;

  private static final double EQUAL_MASSES = Math.pow(0.25, -0.6);

  /** The longest unit of each axis. Those of y and χ y are shares of y. */
  private static final double[] LONGEST = {0.1, 0.25, 0.2, 0.03};

  /** An eccentric template stays eccentric, and so keeps its share of the prior. */
  private static final double LEAST_SQUARED_E = 1e-5;

  /** A template's place is 0. The box runs from {@code low} to {@code high}, which hold 0. */
  final double[] low = new double[AXES];

  final double[] high = new double[AXES];

  private final Template centre;
  private final SearchSettings settings;
  private final double[] origin;
  private final double[] unit = new double[AXES];
  private final Range spins;
  private final double spin1Share;
  private final double spin2Share;

  Chart(Template centre, SearchSettings settings) {
    this.centre = centre;
    this.settings = settings;
    Region region = CoarseCells.regionOf(centre, settings.coarseRegions());
    Binary binary = centre.binary();
    double y = yOf(binary.mass1() / binary.mass2());
    boolean first = width(region.spin1z()) >= width(region.spin2z());
    spins = first ? region.spin1z() : region.spin2z();
    spin1Share = width(spins) == 0 ? 0 : width(region.spin1z()) / width(spins);
    spin2Share = width(spins) == 0 ? 0 : width(region.spin2z()) / width(spins);
    double squaredE = Math.pow(centre.eccentricity(), 2);
    origin =
        new double[] {
          Math.log(binary.chirpMass()), y, y * (first ? binary.spin1z() : binary.spin2z()), squaredE
        };
    Range masses = CoarseCells.chirpMasses(region);
    Range ratios = CoarseCells.massRatios(region, binary.chirpMass());
    bound(0, Math.log(masses.low()), Math.log(masses.high()), LONGEST[0]);
    bound(
        1,
        ratios.contains(1) ? EQUAL_MASSES : Math.min(yOf(ratios.low()), yOf(ratios.high())),
        Math.max(yOf(ratios.low()), yOf(ratios.high())),
        y * LONGEST[1]);
    bound(2, y * spins.low(), y * spins.high(), y * LONGEST[2]);
    Range e = squaredE == 0 ? Range.ZERO : region.eccentricity();
    bound(
        3,
        Math.min(e.high() * e.high(), Math.max(LEAST_SQUARED_E, e.low() * e.low())),
        e.high() * e.high(),
        LONGEST[3]);
  }

  /** Whether the region gives an axis no room. */
  boolean isPinned(int axis) {
    return unit[axis] == 0;
  }

  boolean holds(double[] place) {
    for (int axis = 0; axis < AXES; axis++) {
      if (place[axis] < low[axis] || place[axis] > high[axis]) {
        return false;
      }
    }
    return true;
  }

  /**
   * The template at a place in the box, with the centre's id; empty if the model has none there.
   */
  Optional<Template> at(double[] place) {
    double y = Math.max(EQUAL_MASSES, origin[1] + unit[1] * place[1]);
    double total = y * Math.exp(origin[0] + unit[0] * place[0]);
    Binary near = centre.binary();
    double asymmetry =
        Math.copySign(Math.sqrt(Math.max(0, 1 - 4 * Math.pow(y, -5.0 / 3))), near.massAsymmetry());
    // The box bounds χ y, and so would let χ leave the region where y is smaller.
    double chi = (origin[2] + unit[2] * place[2]) / y;
    double own = origin[2] / origin[1];
    double spin =
        Math.max(Math.min(own, spins.low()), Math.min(Math.max(own, spins.high()), chi)) - own;
    try {
      Template moved =
          new Template(
              centre.id(),
              new Binary(
                  total * (1 + asymmetry) / 2,
                  total * (1 - asymmetry) / 2,
                  near.spin1z() + spin1Share * spin,
                  near.spin2z() + spin2Share * spin),
              Math.sqrt(origin[3] + unit[3] * place[3]),
              centre.referenceFrequency());
      ModelRange.require(settings.model(), moved);
      return Optional.of(moved);
    } catch (IllegalArgumentException outsideTheModel) {
      return Optional.empty();
    }
  }

  private void bound(int axis, double from, double to, double longest) {
    if (to - from > 1e-9) {
      unit[axis] = Math.min(longest, (to - from) / 3);
      low[axis] = Math.min(0, (from - origin[axis]) / unit[axis]);
      high[axis] = Math.max(0, (to - origin[axis]) / unit[axis]);
    }
  }

  private static double yOf(double massRatio) {
    return Math.pow(massRatio / Math.pow(1 + massRatio, 2), -0.6);
  }

  private static double width(Range range) {
    return range.high() - range.low();
  }
}
