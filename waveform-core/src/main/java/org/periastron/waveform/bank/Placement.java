package org.periastron.waveform.bank;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.waveform.source.Binary;

/**
 * Places a bank over a region: random templates are kept if none already there matches them. In a
 * model with a merger the circular binaries are covered first, eccentric templates are added to
 * them, and each layer is pruned. The same values give the same bank, on any number of cores.
 *
 * @param minimalMatch what all but about 2% of the region's signals reach with some template
 * @param limit a region that needs more templates than this is refused
 * @param lightestMatch in a model with a merger, what eccentric signals of equal masses reach at
 *     the region's lowest chirp mass. Their mismatch goes as √(mass ratio) / chirp mass, and is at
 *     least that of {@code minimalMatch}.
 */
@Supported
public record Placement(
    Region region,
    MatchSettings match,
    double minimalMatch,
    long seed,
    int limit,
    double lightestMatch)
    implements Serializable {
  public static final double USUAL_MINIMAL_MATCH = 0.97;

  /** Placing so many needs about 1 GB of memory. */
  public static final int USUAL_LIMIT = 1_000_000;

  /**
   * Heavy circular templates are very few, and most signals are theirs. So from twice the lowest
   * chirp mass the mismatch falls, to this share.
   */
  private static final double HEAVY_CIRCULAR_MISMATCH = 1.0 / 3;

  private static final double LOWEST_MATCH = 0.7;

  /** The share of signals that may fall short of the minimal match. */
  private static final double UNCOVERED = 0.02;

  public Placement {
    requireMinimalMatch(minimalMatch);
    lightestMatch =
        match.model().hasMerger()
            ? Math.min(minimalMatch, requireLightestMatch(lightestMatch))
            : minimalMatch;
    Require.that(limit > 0, "max_templates", limit, "above 0");
    match.model().require(new Binary(1, 1, region.spin1z().low(), region.spin2z().low()));
    match.model().require(new Binary(1, 1, region.spin1z().high(), region.spin2z().high()));
  }

  /** With one minimal match for all of the region. */
  public Placement(Region region, MatchSettings match, double minimalMatch, long seed, int limit) {
    this(region, match, minimalMatch, seed, limit, minimalMatch);
  }

  public static double requireLightestMatch(double value) {
    return Require.between("lightest_match", value, LOWEST_MATCH, 0.999);
  }

  public static double requireMinimalMatch(double value) {
    return Require.between("min_match", value, 0.8, 0.999);
  }

  /** With the usual model, noise, minimal match and limit. */
  public static Placement over(Region region, long seed) {
    return new Placement(region, MatchSettings.DEFAULTS, USUAL_MINIMAL_MATCH, seed, USUAL_LIMIT);
  }

  /**
   * Roughly how many templates the bank will have, in about a second.
   *
   * @throws IllegalArgumentException if that is none, or more than the limit
   */
  public long estimate() {
    requireInTheModel();
    SketchGrid grid = new SketchGrid(match);
    long size =
        (hasCircularLayer() ? SizeEstimate.of(region.circular(), grid, this::circularMatch) : 0)
            + (hasOtherLayer() ? SizeEstimate.of(region, grid, this::matchFor) : 0);
    return requireFeasible(size);
  }

  void requireInTheModel() {
    if (match.model().hasMerger()) {
      region.edges().forEach(template -> ModelRange.require(match.model(), template));
    }
  }

  /** Returns an estimated size, unless it is none or is over the limit. */
  long requireFeasible(long size) {
    if (size == 0) {
      throw new IllegalArgumentException(
          "no binary is within all of the ranges and has an inspiral above "
              + Require.plain(match.lowFrequency())
              + " Hz");
    }
    if (size > limit) {
      throw tooMany("about " + new BigDecimal(size, new MathContext(2)).toPlainString());
    }
    return size;
  }

  /**
   * Places the bank, on all cores. Templates come in order of chirp mass.
   *
   * @param progress is told, now and then, how many templates there are so far
   * @throws IllegalArgumentException as {@link #estimate} does, or once the limit is passed
   */
  public List<Template> place(IntConsumer progress) {
    long size = estimate();
    SketchGrid grid = new SketchGrid(match);
    GrowingBank growing = new GrowingBank(grid, withinTheLimit(progress));
    if (hasCircularLayer()) {
      growing.fill(
          region.circular(),
          Stratum.over(
              region.circular(),
              SizeEstimate.of(region.circular(), grid, this::circularMatch),
              seed,
              UNCOVERED),
          this::circularMatch,
          true);
      growing.prune(this::circularMatch);
    }
    if (hasOtherLayer()) {
      growing.fill(
          region,
          Stratum.over(region, size, seed, UNCOVERED),
          this::matchFor,
          match.model().hasMerger());
      growing.prune(this::matchFor);
    }
    return numbered(growing.templates());
  }

  /**
   * In order of chirp mass, each with its row and the frequency at which its eccentricity holds.
   */
  List<Template> numbered(List<Template> placed) {
    List<Template> bank = new ArrayList<>(placed);
    bank.sort(Comparator.comparingDouble(template -> template.binary().chirpMass()));
    return IntStream.range(0, bank.size())
        .mapToObj(
            id ->
                new Template(
                    id,
                    bank.get(id).binary(),
                    bank.get(id).eccentricity(),
                    ModelRange.eccentricityFrequency(match.model(), bank.get(id))))
        .toList();
  }

  /** Passes on each count of templates, unless it is over the limit. */
  IntConsumer withinTheLimit(IntConsumer progress) {
    return count -> {
      if (count > limit) {
        throw tooMany("over " + count);
      }
      progress.accept(count);
    };
  }

  private boolean hasCircularLayer() {
    return match.model().hasMerger() && region.eccentricity().low() == 0;
  }

  private boolean hasOtherLayer() {
    return !hasCircularLayer() || region.eccentricity().high() > 0;
  }

  private double circularMatch(Template signal) {
    return 1
        - (1 - minimalMatch)
            * Math.max(HEAVY_CIRCULAR_MISMATCH, Math.min(1, 2 * lightness(signal)));
  }

  /** Unequal masses need the most templates and are the rarest signals, so they yield the most. */
  private double matchFor(Template signal) {
    double asymmetry = Math.abs(signal.binary().massAsymmetry());
    double ratio = (1 + asymmetry) / (1 - asymmetry);
    return lightestMatch == minimalMatch
        ? minimalMatch
        : Math.min(
            minimalMatch,
            Math.max(LOWEST_MATCH, 1 - (1 - lightestMatch) * lightness(signal) * Math.sqrt(ratio)));
  }

  private double lightness(Template signal) {
    return region.lightestChirpMass() / signal.binary().chirpMass();
  }

  private IllegalArgumentException tooMany(String count) {
    return new IllegalArgumentException(
        "the region needs %s templates, and the limit is %s; narrow it, lower min_match, or raise max_templates"
            .formatted(count, limit));
  }
}
