package org.periastron.search.sampling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.search.likelihood.CoherentIntegral;
import org.periastron.search.likelihood.EventLikelihood;
import org.periastron.search.likelihood.Profile;
import org.periastron.search.likelihood.Source;
import org.periastron.search.likelihood.Weights;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Template;

/** The posterior of one hypothesis as weighted draws, and its evidence against noise. */
public final class Posterior {
  /**
   * The coherent integral spreads the weights, so the pool is first made worth this many times what
   * is wanted.
   */
  private static final double MARGIN = 1.6;

  /**
   * The evidence is first judged from this many draws. Below HOPELESS in ln, there is surely no
   * signal.
   */
  private static final int FIRST_LOOK = 60;

  private static final double HOPELESS = -1;

  /** A coherent integral is to be worth this many draws, with no more than so many blocks. */
  private static final int INNER_DRAWS = 8;

  private static final int MOST_BLOCKS = 256;

  /**
   * Each draw keeps this many sources, so that a heavy draw does not repeat one place on the sky.
   */
  private static final int SOURCES = 4;

  private final Pool pool;
  private final Range distances;
  private final SplittableRandom random;
  private final List<Draw> draws = new ArrayList<>();
  private int blocks = 2;

  private record Draw(double logWeight, List<Source> sources) {}

  /**
   * How hard to sample.
   *
   * @param wanted the effective number of samples
   * @param effort multiplies the draws of every round
   */
  public record Goal(int wanted, double effort) {}

  /** Samples it. The prior's distances must be finite. {@code hints} are templates that may fit. */
  public Posterior(
      EventLikelihood event,
      Priors priors,
      List<Template> hints,
      Goal goal,
      SplittableRandom random) {
    this.random = random;
    distances = priors.distance();
    pool = new RidgeSearch(event, priors, goal.effort, random).find(hints, FIRST_LOOK);
    chooseBlocks();
    correct(FIRST_LOOK);
    if (logEvidence() > HOPELESS) {
      pool.spread(1, (int) (MARGIN * goal.wanted), goal.effort);
      correct((int) (MARGIN * goal.wanted));
    }
  }

  /** ln of the Bayes factor against noise. */
  public double logEvidence() {
    return weights().logSum();
  }

  /** The standard error of {@link #logEvidence}. It cannot know of a mode that was never found. */
  public double logEvidenceError() {
    return 1 / Math.sqrt(Math.max(1, effectiveCount()));
  }

  public double effectiveCount() {
    return weights().effectiveCount();
  }

  /** Samples of equal weight; none if the evidence is zero. */
  public List<Source> samples(int count) {
    int[] chosen = weights().resample(count, random);
    List<Source> samples =
        new ArrayList<>(
            IntStream.range(0, chosen.length)
                .mapToObj(i -> draws.get(chosen[i]).sources.get(i % SOURCES))
                .toList());
    Collections.shuffle(samples, new Random(random.nextLong()));
    return samples;
  }

  /** The source that fits best, of all that were tried. */
  public Optional<Source> best() {
    Stream<Source> ofTheLoudest =
        pool.loudest().flatMap(draw -> pool.target.profile(draw.place)).stream()
            .flatMap(profile -> integral(profile, 8 * blocks).sources(400).stream());
    return Stream.concat(ofTheLoudest, draws.stream().flatMap(draw -> draw.sources.stream()))
        .max(Comparator.comparingDouble(Source::logLikelihood));
  }

  /** A loud signal in three detectors fits few places on the sky, and needs more blocks. */
  private void chooseBlocks() {
    List<Profile> typical =
        pool.typical(1, 6).stream()
            .flatMap(draw -> pool.target.profile(draw.place).stream())
            .toList();
    while (blocks < MOST_BLOCKS
        && typical.stream().mapToDouble(profile -> integral(profile, blocks).effectiveDraws()).sum()
            < INNER_DRAWS * typical.size()) {
      blocks *= 2;
    }
  }

  /** Resamples the pool, and swaps each draw's profile for its coherent integral. */
  private void correct(int count) {
    double logShare = pool.weights(1).logSum() - Math.log(count);
    draws.clear();
    Map<Pool.Draw, Long> copies =
        pool.typical(1, count).stream()
            .collect(
                Collectors.groupingBy(draw -> draw, LinkedHashMap::new, Collectors.counting()));
    copies.forEach(
        (draw, times) -> {
          CoherentIntegral integral =
              integral(pool.target.profile(draw.place).orElseThrow(), blocks);
          List<Source> sources = integral.sources(SOURCES);
          if (!sources.isEmpty()) {
            draws.add(
                new Draw(
                    logShare
                        + Math.log((double) times)
                        + integral.logLikelihood()
                        - draw.logLikelihood,
                    sources));
          }
        });
  }

  private CoherentIntegral integral(Profile profile, int count) {
    return new CoherentIntegral(pool.target.event, profile, distances, count, random);
  }

  private Weights weights() {
    return new Weights(draws.stream().mapToDouble(Draw::logWeight).toArray());
  }
}
