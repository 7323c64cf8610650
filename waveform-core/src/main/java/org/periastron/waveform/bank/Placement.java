package org.periastron.waveform.bank;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.waveform.source.Binary;

/**
 * Places a bank over a region: random templates are kept if none already there matches them. The
 * same values give the same bank, on any number of cores.
 *
 * @param minimalMatch what all but about 2% of the region's signals reach with some template
 * @param limit a region that needs more templates than this is refused
 */
@Supported
public record Placement(
    Region region, MatchSettings match, double minimalMatch, long seed, int limit)
    implements Serializable {
  public static final double USUAL_MINIMAL_MATCH = 0.97;

  /** Placing so many needs about 1 GB of memory. */
  public static final int USUAL_LIMIT = 1_000_000;

  private static final int MOST_CHIRP_STRATA = 32;
  private static final int ECCENTRICITY_STRATA = 3;

  /** A stratum needs 200 proposals to be judged; with fewer templates it would be overfilled. */
  private static final int TEMPLATES_PER_STRATUM = 60;

  @SuppressWarnings("ArrayRecordComponent")
  private record Proposal(Stratum stratum, double[] point) {}

  public Placement {
    requireMinimalMatch(minimalMatch);
    Require.that(limit > 0, "max_templates", limit, "above 0");
    match.model().require(new Binary(1, 1, region.spin1z().low(), region.spin2z().low()));
    match.model().require(new Binary(1, 1, region.spin1z().high(), region.spin2z().high()));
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
    long size = SizeEstimate.of(region, new CoarseGrid(match), minimalMatch);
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
    CoarseGrid grid = new CoarseGrid(match);
    SketchIndex index = new SketchIndex(grid);
    List<Template> bank = new ArrayList<>();
    for (List<Stratum> open = strata(estimate());
        !open.isEmpty();
        open = open.stream().filter(stratum -> !stratum.isFull()).toList()) {
      List<Proposal> proposals =
          open.stream()
              .flatMap(
                  stratum -> stratum.batch().stream().map(point -> new Proposal(stratum, point)))
              .toList();
      // Nearly all the work is against the bank as it stood, in parallel. The few proposals that
      // survive are then taken in order, so the result does not depend on the threads.
      List<Optional<Sketch>> uncovered =
          proposals.parallelStream()
              .map(
                  proposal ->
                      region
                          .at(proposal.point)
                          .flatMap(grid::sketch)
                          .filter(sketch -> !index.covers(sketch, minimalMatch)))
              .toList();
      for (int i = 0; i < proposals.size(); i++) {
        Optional<Sketch> needed =
            uncovered.get(i).filter(sketch -> !index.covers(sketch, minimalMatch));
        proposals.get(i).stratum.record(needed.isPresent());
        needed.ifPresent(index::add);
        needed.ifPresent(sketch -> bank.add(sketch.template()));
      }
      if (bank.size() > limit) {
        throw tooMany("over " + bank.size());
      }
      progress.accept(bank.size());
    }
    bank.sort(Comparator.comparingDouble(template -> template.binary().chirpMass()));
    return IntStream.range(0, bank.size())
        .mapToObj(id -> new Template(id, bank.get(id).binary(), bank.get(id).eccentricity()))
        .toList();
  }

  private List<Stratum> strata(long size) {
    int across =
        size < 10 * TEMPLATES_PER_STRATUM
                || region.eccentricity().low() == region.eccentricity().high()
            ? 1
            : ECCENTRICITY_STRATA;
    int along =
        (int) Math.max(2, Math.min(MOST_CHIRP_STRATA, size / TEMPLATES_PER_STRATUM / across));
    SplittableRandom random = new SplittableRandom(seed);
    List<Stratum> strata = new ArrayList<>();
    for (int i = 0; i < along; i++) {
      for (int j = 0; j < across; j++) {
        strata.add(
            new Stratum(
                new Range((double) i / along, (i + 1.0) / along),
                new Range((double) j / across, (j + 1.0) / across),
                random.split()));
      }
    }
    return strata;
  }

  private IllegalArgumentException tooMany(String count) {
    return new IllegalArgumentException(
        "the region needs "
            + count
            + " templates, and the limit is "
            + limit
            + "; narrow it, lower min_match, or raise max_templates");
  }
}
