package org.periastron.benchmarks;

import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.sensitivity.SensitiveVolume;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** The injections of a campaign: a black hole and a neutron star, of almost one chirp mass. */
final class Sources {
  private static final Binary SOURCE = Binary.withoutSpin(8, 1.5);
  private static final Range SOURCE_CHIRP_MASS = new Range(2.829, 2.833);
  private static final int SECONDS_APART = 5;
  private static final int LEAD_SECONDS = 150;

  /** Each source is placed within the distance at which its network SNR would be this. */
  private static final double FAINTEST_SNR = 6;

  /** Nearer sources are moved out to this SNR, so that they do not drown their neighbours. */
  private static final double LOUDEST_SNR = 30;

  /** {@code volume} is that of the sphere that it was placed in, in Mpc³. */
  private record Placed(Injection injection, double volume) {}

  private final List<Placed> placed;
  private final long seed;

  Sources(int count, Range eccentricity, long seed) {
    this.seed = seed;
    placed =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(i -> source(i, eccentricity, new SplittableRandom(seed * count + i).split()))
            .toList();
  }

  /** Feeds some new searches the same noise with all of them in it. */
  void feed(List<CandidateSearch> searches) {
    SimulatedRun.feed(
        searches,
        2L * LEAD_SECONDS + (long) placed.size() * SECONDS_APART,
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

  /** Uniform on the sky, in orientation and in volume. */
  private static Placed source(int index, Range eccentricity, SplittableRandom random) {
    double scale = uniform(SOURCE_CHIRP_MASS, random) / SOURCE.chirpMass();
    Injection near =
        new Injection(
            Binary.withoutSpin(scale * SOURCE.mass1(), scale * SOURCE.mass2()),
            new ReferenceOrbit(
                Crossing.dominant(20), uniform(eccentricity, random), angle(random), angle(random)),
            new Observer(Math.acos(random.nextDouble(-1, 1)), 0, 1),
            new SkyPosition(angle(random), Math.asin(random.nextDouble(-1, 1)), angle(random)),
            GpsTime.of(
                SimulatedRun.START + LEAD_SECONDS + (long) index * SECONDS_APART,
                random.nextInt(1_000_000_000)),
            OptionalDouble.empty());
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
    double snr = Math.min(LOUDEST_SNR, FAINTEST_SNR / Math.cbrt(random.nextDouble()));
    return new Placed(
        near.at(snrAtOneMpc / snr), 4 * Math.PI / 3 * Math.pow(snrAtOneMpc / FAINTEST_SNR, 3));
  }

  private static double uniform(Range range, SplittableRandom random) {
    return range.low() + (range.high() - range.low()) * random.nextDouble();
  }

  private static double angle(SplittableRandom random) {
    return random.nextDouble(2 * Math.PI);
  }
}
