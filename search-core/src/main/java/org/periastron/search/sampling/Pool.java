package org.periastron.search.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.periastron.search.likelihood.Profile;
import org.periastron.search.likelihood.Weights;

/**
 * All draws so far. Each is weighted as if it had come from all the mixtures together, so a place
 * that one round found by luck loses its weight once later rounds have looked there.
 */
final class Pool {

  /** The powers β of the likelihood that are tried: 1, and then down by this factor. */
  private static final double COOLING = 0.75;

  private static final int TEMPERATURES = 30;

  /**
   * A round of spreading makes this many draws, from this many bumps in the bulk and as many on the
   * heaviest draws.
   */
  private static final int ROUND = 320;

  private static final int BUMPS = 8;

  /** Spreading gives up after this many draws for each that is wanted. */
  private static final double PATIENCE = 20;

  final Target target;
  private final SplittableRandom random;
  private final List<Draw> draws = new ArrayList<>();
  private final List<Round> rounds = new ArrayList<>();

  private record Round(Mixture mixture, int count) {}

  /** One place, with its likelihood. */
  static final class Draw {
    final double[] place;
    final double squaredSnr;
    final double logLikelihood;
    private final double prior;

    /** Σ count × density over the rounds. */
    private double coverage;

    private Draw(double[] place, double prior, Profile profile) {
      this.place = place;
      this.prior = prior;
      logLikelihood = profile.logLikelihood();
      squaredSnr = profile.squaredSnr();
    }

    Point point() {
      return new Point(place, squaredSnr);
    }

    /** For the likelihood to the power β. The weights of a pool sum to its evidence. */
    double logWeight(double beta) {
      return beta * logLikelihood + Math.log(prior / coverage);
    }
  }

  Pool(Target target, SplittableRandom random) {
    this.target = target;
    this.random = random;
  }

  List<Draw> draws() {
    return Collections.unmodifiableList(draws);
  }

  /**
   * Makes about {@code count} draws from some bumps, or across the prior if there are none. A draw
   * outside the prior costs nothing.
   */
  void add(List<Bump> bumps, double count) {
    Mixture mixture = new Mixture(target.coordinates, bumps);
    int each = Math.max(1, bumps.size());
    Round round = new Round(mixture, each * (int) Math.ceil(count / each));
    draws.forEach(draw -> draw.coverage += round.count * mixture.density(draw.place, draw.prior));
    rounds.add(round);
    for (int i = 0; i < round.count; i++) {
      double[] place = mixture.draw(i, random);
      double prior = target.coordinates.density(place);
      Optional<Profile> profile = prior > 0 ? target.profile(place) : Optional.empty();
      if (profile.isPresent()) {
        Draw draw = new Draw(place, prior, profile.get());
        rounds.forEach(made -> draw.coverage += made.count * made.mixture.density(place, prior));
        if (draw.coverage > 0) {
          draws.add(draw);
        }
      }
    }
  }

  /**
   * Draws from the posterior at β, and where that has been too thinly covered, until the pool is
   * worth so many draws or gives up.
   */
  void spread(double beta, int wanted, double effort) {
    double most = 8 + PATIENCE * wanted / (effort * ROUND);
    for (int round = 0;
        round < most && !draws.isEmpty() && weights(beta).effectiveCount() < wanted;
        round++) {
      List<Draw> heaviest =
          draws.stream()
              .sorted(Comparator.comparingDouble(draw -> -draw.logWeight(beta)))
              .limit(BUMPS)
              .toList();
      double bulk = Math.min(beta, coldest(BUMPS));
      add(
          Stream.concat(bumps(typical(bulk, BUMPS), bulk).stream(), bumps(heaviest, beta).stream())
              .toList(),
          effort * ROUND);
    }
  }

  Weights weights(double beta) {
    return new Weights(draws.stream().mapToDouble(draw -> draw.logWeight(beta)).toArray());
  }

  /** The highest β, up to 1, at which the draws are worth so many independent draws. */
  double coldest(double effectiveCount) {
    return DoubleStream.iterate(1, beta -> COOLING * beta)
        .limit(TEMPERATURES)
        .filter(beta -> weights(beta).effectiveCount() >= effectiveCount)
        .findFirst()
        .orElse(0);
  }

  /** Some draws, in proportion to their weights at β. */
  List<Draw> typical(double beta, int count) {
    return Arrays.stream(weights(beta).resample(count, random)).mapToObj(draws::get).toList();
  }

  /** A bump on each draw, as wide as the posterior is at β. */
  List<Bump> bumps(List<Draw> centres, double beta) {
    return centres.stream()
        .flatMap(draw -> target.bump(draw.place, beta * draw.squaredSnr).stream())
        .toList();
  }

  /** The draw with the highest SNR. */
  Optional<Draw> loudest() {
    return draws.stream().max(Comparator.comparingDouble(draw -> draw.squaredSnr));
  }
}
