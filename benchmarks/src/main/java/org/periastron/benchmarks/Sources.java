package org.periastron.benchmarks;

import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.sensitivity.SensitiveVolume;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** The injections of a campaign. */
final class Sources {

  private static final int LEAD_SECONDS = 150;

  /** Nearer sources are moved out to this SNR, so that they do not drown their neighbours. */
  private static final double LOUDEST_SNR = 30;

  /** {@code volume} is that of the sphere that it was placed in, in Mpc³. */
  private record Placed(Injection injection, double volume) {}

  /**
   * How the sources are laid out.
   *
   * @param faintestSnr each source is placed within the distance at which its network SNR would be
   *     this
   */
  record Layout(int count, int secondsApart, double faintestSnr) {}

  private final Layout layout;
  private final List<Placed> placed;
  private final long seed;

  /** {@code intrinsic} draws the masses, spins and eccentricity of a source. */
  Sources(Layout layout, Function<SplittableRandom, Template> intrinsic, long seed) {
    this.layout = layout;
    this.seed = seed;
    placed =
        IntStream.range(0, layout.count)
            .parallel()
            .mapToObj(
                i -> source(i, intrinsic, new SplittableRandom(seed * layout.count + i).split()))
            .toList();
  }

  /** A black hole and a neutron star, of almost one chirp mass. */
  static Function<SplittableRandom, Template> mixedPairs(Range eccentricity) {
    return random -> {
      double scale =
          uniform(new Range(2.829, 2.833), random) / Binary.withoutSpin(8, 1.5).chirpMass();
      return new Template(
          0, Binary.withoutSpin(8 * scale, 1.5 * scale), uniform(eccentricity, random));
    };
  }

  /** Feeds some new searches the same noise with all of them in it. */
  void feed(List<CandidateSearch> searches) {
    SimulatedRun.feed(
        searches,
        LEAD_SECONDS + 5L + (long) placed.size() * layout.secondsApart,
        seed,
        placed.stream().map(Placed::injection).toList());
  }

  /** Of a search that has been fed, with the rates of one of noise alone. */
  SensitiveVolume volume(CandidateSearch search, CandidateSearch noise) {
    NavigableMap<GpsTime, Double> candidates = new TreeMap<>();
    search
        .candidates()
        .forEach(candidate -> candidates.put(candidate.time(), candidate.rankingStatistic()));
    return new SensitiveVolume(
        placed.stream().map(source -> source.injection.endTime()).toList(),
        placed.stream().mapToDouble(Placed::volume).toArray(),
        candidates,
        noise.background().orElseThrow(),
        1);
  }

  /**
   * Prints the ratio of two volumes, given what each source adds to them. Its error comes from
   * their differences.
   */
  static void printRatio(String title, double[] first, double[] second) {
    double ratio = StatUtils.mean(first) / StatUtils.mean(second);
    double[] residuals =
        IntStream.range(0, first.length).mapToDouble(i -> first[i] - ratio * second[i]).toArray();
    System.out.printf(
        "%s: %.3f +- %.3f%n",
        title, ratio, SensitiveVolume.standardError(residuals) / StatUtils.mean(second));
  }

  /** A source that ends within a GPS second, uniform on the sky and in orientation. */
  static Injection atOneMpc(Template drawn, long second, SplittableRandom random) {
    return new Injection(
        drawn.binary(),
        new ReferenceOrbit(
            Crossing.dominant(20), drawn.eccentricity(), angle(random), angle(random)),
        new Observer(Math.acos(random.nextDouble(-1, 1)), 0, 1),
        new SkyPosition(angle(random), Math.asin(random.nextDouble(-1, 1)), angle(random)),
        GpsTime.of(second, random.nextInt(1_000_000_000)),
        OptionalDouble.empty());
  }

  /** Uniform in volume. */
  private Placed source(
      int index, Function<SplittableRandom, Template> intrinsic, SplittableRandom random) {
    Injection near =
        atOneMpc(
            intrinsic.apply(random),
            SimulatedRun.START + LEAD_SECONDS + (long) index * layout.secondsApart,
            random);
    double snrAtOneMpc =
        Math.sqrt(
            SimulatedRun.SITES.stream()
                .mapToDouble(
                    site ->
                        Math.pow(
                            SimulatedRun.signal(near, site)
                                .optimalSnr(NoiseCurve.advancedLigo(), 20),
                            2))
                .sum());
    double snr = Math.min(LOUDEST_SNR, layout.faintestSnr / Math.cbrt(random.nextDouble()));
    return new Placed(
        near.at(snrAtOneMpc / snr),
        4 * Math.PI / 3 * Math.pow(snrAtOneMpc / layout.faintestSnr, 3));
  }

  private static double uniform(Range range, SplittableRandom random) {
    return range.low() + (range.high() - range.low()) * random.nextDouble();
  }

  private static double angle(SplittableRandom random) {
    return random.nextDouble(2 * Math.PI);
  }
}
