package org.periastron.waveform.bank;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.source.Binary;

/**
 * How large the cells of a coarse bank are. Placement and the search share these rules, which are
 * ours.
 *
 * <p>A coarse bank has a circular layer and an eccentric layer, each of which covers its signals by
 * itself. Light binaries need the most templates and have the least prior each, so their cells are
 * the largest. Heavy circular templates are few, and are as dense as in a fine bank.
 */
public final class CoarseCells {
  /** From this chirp mass the side harmonics keep in step across a cell, and hold much power. */
  static final double HEAVY = 20;

  /** The mismatch at the edge of a cell, up to a chirp mass of LIGHT. */
  private static final double WIDEST = 0.2;

  private static final double LIGHT = 5;

  private static final double NARROWEST_CIRCULAR = 0.01;
  private static final double NARROWEST_ECCENTRIC = 0.12;

  private CoarseCells() {}

  /** Whether a coarse template is placed and filtered by its dominant harmonic alone. */
  public static boolean isDominantAlone(Template template, WaveformModel model) {
    return !model.hasMerger() || template.binary().chirpMass() < HEAVY;
  }

  /** The mismatch between a coarse template and a signal at the edge of its cell. */
  public static double mismatch(Template template) {
    double lightness = Math.min(1, LIGHT / template.binary().chirpMass());
    return template.eccentricity() == 0
        ? Math.max(NARROWEST_CIRCULAR, WIDEST * Math.pow(lightness, 1.5))
        : Math.max(NARROWEST_ECCENTRIC, WIDEST * Math.sqrt(lightness));
  }

  /** About how many templates a fine bank has in the cell: a volume in two or three dimensions. */
  public static double fineTemplates(Template template) {
    double ratio = Math.max(1, mismatch(template) / (1 - Placement.USUAL_MINIMAL_MATCH));
    return Math.pow(ratio, template.eccentricity() == 0 ? 1 : 1.75);
  }

  /** The region that holds a template's masses or, failing that, comes nearest to them. */
  public static Region regionOf(Template template, List<Region> regions) {
    Binary binary = template.binary();
    return Collections.min(
        regions,
        Comparator.comparingDouble(
            region ->
                outside(binary.chirpMass(), region.chirpMasses())
                    + outside(
                        binary.mass1() / binary.mass2(), region.massRatiosAt(binary.chirpMass()))));
  }

  /** A region's seven ranges, in the order of its components. */
  public static List<Range> ranges(Region region) {
    return List.of(
        region.mass1(),
        region.mass2(),
        region.chirpMass(),
        region.massRatio(),
        region.spin1z(),
        region.spin2z(),
        region.eccentricity());
  }

  public static Range chirpMasses(Region region) {
    return region.chirpMasses();
  }

  /** The values of mass1 / mass2 that a region has at a chirp mass, or at the nearest in it. */
  public static Range massRatios(Region region, double chirpMass) {
    return region.massRatiosAt(chirpMass);
  }

  private static double outside(double value, Range range) {
    return Math.max(0, Math.max(Math.log(range.low() / value), Math.log(value / range.high())));
  }
}
