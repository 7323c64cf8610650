package org.periastron.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.template.BankPlan;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Binary;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/**
 * An injection campaign through an eccentric and a circular bank, each at the same false-alarm
 * rate.
 */
final class Sensitivity {
  private static final Binary SOURCE = Binary.withoutSpin(8, 1.5);
  private static final Range SOURCE_CHIRP_MASS = new Range(2.829, 2.833);
  private static final Range SLICE = new Range(2.825, 2.837);

  /** An eccentric signal chirps faster, so the circular bank goes on to much heavier templates. */
  private static final Range CIRCULAR_CHIRP_MASS = new Range(2.8, 3.1);

  private static final Range MASS_RATIO = new Range(4, 7);
  private static final Range CIRCULAR_MASS_RATIO = new Range(1, 10);

  private static final double FALSE_ALARM_RATE = 1.0 / 86_400;
  private static final int NOISE_SECONDS = 4000;
  private static final int NOISE_SLIDES = 20_000;
  private static final int INJECTIONS = 1200;
  private static final int SECONDS_APART = 5;
  private static final int LEAD_SECONDS = 150;

  /** Each source is placed within the distance at which its network SNR would be this. */
  private static final double FAINTEST_SNR = 6;

  /** Nearer sources are moved out to this SNR, so that they do not drown their neighbours. */
  private static final double LOUDEST_SNR = 30;

  /** {@code volume} is that of the sphere that it was placed in, in Mpc³. */
  private record Placed(Injection injection, double volume, double snr) {}

  private Sensitivity() {}

  static void run() {
    List<Template> circular =
        place(Region.ofChirpMass(CIRCULAR_CHIRP_MASS, CIRCULAR_MASS_RATIO, Range.ZERO));
    List<Template> eccentric = place(Region.ofChirpMass(SLICE, MASS_RATIO, new Range(0, 0.3)));
    List<BankPlan> banks =
        Stream.of(eccentric, circular)
            .map(bank -> new BankPlan(bank, SearchSettings.defaults()))
            .toList();
    // Over all the circular bank's masses, the eccentric bank would have this many slices' false
    // alarms.
    double slices =
        (double) circular.size() / place(Region.ofChirpMass(SLICE, MASS_RATIO, Range.ZERO)).size();
    List<CandidateSearch> noise =
        SimulatedRun.search(
            Stream.of(eccentric, circular)
                .map(
                    bank ->
                        new BankPlan(bank, SearchSettings.defaults().withTimeSlides(NOISE_SLIDES)))
                .toList(),
            NOISE_SECONDS,
            1,
            List.of());
    double[] thresholds = {
      threshold(noise.get(0), FALSE_ALARM_RATE / slices), threshold(noise.get(1), FALSE_ALARM_RATE)
    };
    System.out.printf(
        Locale.ROOT,
        "eccentric bank: %d templates, counted %.1f times, ranking threshold %.2f%ncircular bank: %d templates, ranking threshold %.2f%n",
        eccentric.size(),
        slices,
        thresholds[0],
        circular.size(),
        thresholds[1]);
    campaign(banks, thresholds, new Range(0.2, 0.3), 2);
    campaign(banks, thresholds, Range.ZERO, 3);
  }

  private static List<Template> place(Region region) {
    return Placement.over(region, 0).place(count -> {});
  }

  /** The lowest ranking statistic whose false-alarm rate, in noise alone, is low enough. */
  private static double threshold(CandidateSearch noise, double rate) {
    BackgroundCurve curve = noise.background().orElseThrow();
    return curve.points().stream()
        .filter(point -> (double) (point.count() + 1) <= rate * curve.backgroundSeconds())
        .mapToDouble(BackgroundCurve.Point::statistic)
        .min()
        .orElseThrow();
  }

  private static void campaign(
      List<BankPlan> banks, double[] thresholds, Range eccentricity, long seed) {
    List<Placed> sources =
        IntStream.range(0, INJECTIONS)
            .parallel()
            .mapToObj(
                i -> source(i, eccentricity, new SplittableRandom(seed * INJECTIONS + i).split()))
            .toList();
    List<CandidateSearch> searches =
        SimulatedRun.search(
            banks,
            2L * LEAD_SECONDS + INJECTIONS * SECONDS_APART,
            seed,
            sources.stream().map(Placed::injection).toList());
    double[][] volumes =
        IntStream.range(0, banks.size())
            .mapToObj(
                b -> {
                  NavigableSet<GpsTime> found =
                      searches.get(b).candidates().stream()
                          .filter(candidate -> candidate.rankingStatistic() >= thresholds[b])
                          .map(Candidate::time)
                          .collect(Collectors.toCollection(TreeSet::new));
                  double[] each =
                      sources.stream()
                          .mapToDouble(
                              source ->
                                  found
                                          .subSet(
                                              source.injection.endTime().plus(-1),
                                              source.injection.endTime().plus(1))
                                          .isEmpty()
                                      ? 0
                                      : source.volume)
                          .toArray();
                  System.out.printf(
                      Locale.ROOT,
                      "e %s, %s bank: %d found, of which %d below SNR 7; %d other candidates; volume %.4f +- %.4f Gpc^3%n",
                      eccentricity,
                      b == 0 ? "eccentric" : "circular",
                      Arrays.stream(each).filter(volume -> volume > 0).count(),
                      IntStream.range(0, INJECTIONS)
                          .filter(i -> each[i] > 0 && sources.get(i).snr < 7)
                          .count(),
                      found.size() - Arrays.stream(each).filter(volume -> volume > 0).count(),
                      StatUtils.mean(each) / 1e9,
                      standardError(each) / 1e9);
                  return each;
                })
            .toArray(double[][]::new);
    // Both banks saw the same sources and noise, so the ratio's error comes from their differences.
    double ratio = StatUtils.mean(volumes[0]) / StatUtils.mean(volumes[1]);
    double[] residuals =
        IntStream.range(0, INJECTIONS)
            .mapToDouble(i -> volumes[0][i] - ratio * volumes[1][i])
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "e %s, eccentric over circular: %.2f +- %.2f%n",
        eccentricity,
        ratio,
        standardError(residuals) / StatUtils.mean(volumes[1]));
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
        near.at(snrAtOneMpc / snr), 4 * Math.PI / 3 * Math.pow(snrAtOneMpc / FAINTEST_SNR, 3), snr);
  }

  private static double standardError(double[] values) {
    return Math.sqrt(StatUtils.variance(values) / values.length);
  }

  private static double uniform(Range range, SplittableRandom random) {
    return range.low() + (range.high() - range.low()) * random.nextDouble();
  }

  private static double angle(SplittableRandom random) {
    return random.nextDouble(2 * Math.PI);
  }
}
