package org.periastron.waveform.bank;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.periastron.contract.Require;
import org.periastron.contract.Supported;
import org.periastron.waveform.orbit.NoInspiralException;

/** How well a bank covers signals. Any number of threads may use it. */
public final class FittingFactors {
  /** How far a coarse match may be from the exact one. */
  private static final double COARSE_ERROR = 0.003;

  private static final int MOST_EXACT_MATCHES = 3;

  /** So that a region with next to nothing in it is given up. */
  private static final int TRIES_PER_SIGNAL = 100;

  private final MatchSettings settings;
  private final SketchGrid grid;
  private final SketchIndex index;

  /** A signal, the template that fits it best, and their match. */
  @Supported
  public record Fit(Template signal, Template best, double match) {}

  /** Templates too heavy for the band are left out. */
  public FittingFactors(List<Template> bank, MatchSettings settings) {
    this.settings = settings;
    bank.forEach(template -> ModelRange.require(settings.model(), template));
    grid = new SketchGrid(settings);
    index = new SketchIndex(grid);
    List<Sketch> sketches =
        bank.parallelStream().flatMap(template -> grid.sketch(template).stream()).toList();
    if (sketches.isEmpty()) {
      throw new IllegalArgumentException(
          "no template has an inspiral above " + Require.plain(settings.lowFrequency()) + " Hz");
    }
    sketches.forEach(index::add);
  }

  /** Signals in the band, uniform in the logarithm of chirp mass, and then in each other range. */
  public List<Template> randomSignals(Region region, int count, long seed) {
    // Not the stream that placement draws from, even with the same seed.
    Random random = new Random(seed);
    List<Template> signals =
        Stream.generate(() -> random.doubles(Region.DIMENSIONS).toArray())
            .limit((long) TRIES_PER_SIGNAL * count)
            .flatMap(point -> region.at(point).stream())
            .filter(signal -> grid.sketch(signal).isPresent())
            .limit(count)
            .toList();
    if (signals.size() < count) {
      throw new IllegalArgumentException(
          "hardly any binary is within all of the ranges and has an inspiral in the band");
    }
    return signals;
  }

  /**
   * The best templates by the coarse match are judged at full resolution. So the result is a true
   * match with a template of the bank, and at worst too low.
   */
  public Fit of(Template signal) {
    List<SketchIndex.Neighbour> nearest =
        index.nearest(
            grid.sketch(signal)
                .orElseThrow(
                    () -> new NoInspiralException("the signal has no inspiral in the band")));
    ExactMatch exact = new ExactMatch(settings, signal);
    ExactMatch.Spectrum spectrum = exact.spectrum(signal).orElseThrow();
    // Any mean anomaly will do, if it is the same in each run.
    double meanAnomaly =
        new SplittableRandom(Double.doubleToLongBits(signal.binary().mass1()))
            .nextDouble(2 * Math.PI);
    return nearest.stream()
        .limit(MOST_EXACT_MATCHES)
        .filter(neighbour -> neighbour.match() >= nearest.get(0).match() - COARSE_ERROR)
        .map(neighbour -> neighbour.sketch().template())
        .map(
            template ->
                new Fit(
                    signal,
                    template,
                    exact.match(spectrum, meanAnomaly, exact.spectrum(template).orElseThrow())))
        .max(Comparator.comparingDouble(Fit::match))
        .orElseThrow();
  }
}
