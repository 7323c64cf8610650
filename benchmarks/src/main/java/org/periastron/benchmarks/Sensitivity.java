package org.periastron.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.search.SearchSettings;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.ranking.BankPrior;
import org.periastron.search.sensitivity.SensitiveVolume;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Seconds;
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

  private static final double FALSE_ALARM_RATE = 1 / Seconds.DAY;
  private static final int NOISE_SECONDS = 4000;
  private static final int NOISE_SLIDES = 20_000;
  private static final int INJECTIONS = 1200;
  private static final int SECONDS_APART = 5;
  private static final int LEAD_SECONDS = 150;
  private static final int SLICES = Runtime.getRuntime().availableProcessors();
  private static final double[] EVIDENCE = {0, 1, 2, 3, 5, 10};

  /** Each source is placed within the distance at which its network SNR would be this. */
  private static final double FAINTEST_SNR = 6;

  /** Nearer sources are moved out to this SNR, so that they do not drown their neighbours. */
  private static final double LOUDEST_SNR = 30;

  /** {@code volume} is that of the sphere that it was placed in, in Mpc³. */
  private record Placed(Injection injection, double volume) {}

  private Sensitivity() {}

  static void run() {
    List<Template> circular =
        place(Region.ofChirpMass(CIRCULAR_CHIRP_MASS, CIRCULAR_MASS_RATIO, Range.ZERO));
    List<Template> eccentric = place(Region.ofChirpMass(SLICE, MASS_RATIO, new Range(0, 0.3)));
    // The slice stands for an eccentric bank over all the circular one's masses. It has this
    // share of that bank's prior, and so of its false alarms and its quiet peaks.
    SearchSettings settings = SearchSettings.defaults();
    BankPrior prior = new BankPrior(new BankPlan(circular, settings));
    double share =
        place(Region.ofChirpMass(SLICE, MASS_RATIO, Range.ZERO)).stream()
            .mapToDouble(prior::share)
            .sum();
    List<Searched> banks =
        List.of(
            new Searched(
                "eccentric",
                eccentric,
                settings.withQuietPeakRate(
                    share * settings.quietPeakRate((int) (eccentric.size() / share))),
                share),
            new Searched("circular", circular, settings, 1));
    SimulatedRun.feed(banks.stream().map(bank -> bank.noise).toList(), NOISE_SECONDS, 1, List.of());
    campaign(banks, new Range(0.2, 0.3), 2);
    campaign(banks, Range.ZERO, 3);
  }

  /** A bank, and its search of noise alone. */
  private static final class Searched {
    final String name;
    final BankPlan plan;
    final CandidateSearch noise;
    final double share;

    Searched(String name, List<Template> bank, SearchSettings settings, double share) {
      this.name = name;
      this.share = share;
      // Its searches with injections take their background from the noise model.
      plan = new BankPlan(bank, settings.withTimeSlides(2).withSignificantRate(0));
      noise =
          new CandidateSearch(new BankPlan(bank, settings.withTimeSlides(NOISE_SLIDES)), SLICES);
    }
  }

  private static List<Template> place(Region region) {
    return Placement.over(region, 0).place(count -> {});
  }

  private static void campaign(List<Searched> banks, Range eccentricity, long seed) {
    List<Placed> sources =
        IntStream.range(0, INJECTIONS)
            .parallel()
            .mapToObj(
                i -> source(i, eccentricity, new SplittableRandom(seed * INJECTIONS + i).split()))
            .toList();
    List<CandidateSearch> searches =
        banks.stream()
            .map(
                bank ->
                    new CandidateSearch(
                        bank.plan,
                        SLICES,
                        new NoiseModel.Start(bank.noise.noiseModel().orElseThrow(), true)))
            .toList();
    SimulatedRun.feed(
        searches,
        2L * LEAD_SECONDS + INJECTIONS * SECONDS_APART,
        seed,
        sources.stream().map(Placed::injection).toList());
    double[] first = found(banks.get(0), searches.get(0), sources, eccentricity);
    double[] second = found(banks.get(1), searches.get(1), sources, eccentricity);
    // Both banks saw the same sources and noise, so the ratio's error comes from their differences.
    double ratio = StatUtils.mean(first) / StatUtils.mean(second);
    double[] residuals =
        IntStream.range(0, INJECTIONS).mapToDouble(i -> first[i] - ratio * second[i]).toArray();
    System.out.printf(
        Locale.ROOT,
        "e %s, eccentric over circular: %.2f +- %.2f%n",
        eccentricity,
        ratio,
        SensitiveVolume.standardError(residuals) / StatUtils.mean(second));
  }

  /**
   * Prints a bank's volume and its evidence for eccentricity, and returns what each source adds.
   */
  private static double[] found(
      Searched bank, CandidateSearch search, List<Placed> sources, Range eccentricity) {
    NavigableMap<GpsTime, Double> candidates = new TreeMap<>();
    search
        .candidates()
        .forEach(candidate -> candidates.put(candidate.time(), candidate.rankingStatistic()));
    SensitiveVolume volume =
        new SensitiveVolume(
            sources.stream().map(source -> source.injection.endTime()).toList(),
            sources.stream().mapToDouble(Placed::volume).toArray(),
            candidates,
            bank.noise.background().orElseThrow(),
            1);
    SensitiveVolume.Point point = volume.at(FALSE_ALARM_RATE * bank.share);
    List<Candidate> loud =
        search.candidates().stream()
            .filter(each -> each.rankingStatistic() >= point.threshold())
            .toList();
    System.out.printf(
        Locale.ROOT,
        "e %s, %s bank of %d with %.4f of the prior: threshold %.2f, %d found, %d other candidates; volume %.4f +- %.4f +- %.4f Gpc^3%n",
        eccentricity,
        bank.name,
        bank.plan.size(),
        bank.share,
        point.threshold(),
        point.found(),
        loud.size() - point.found(),
        point.volume() / 1e9,
        point.error() / 1e9,
        point.thresholdError() / 1e9);
    double[] evidence =
        loud.stream()
            .map(each -> Objects.requireNonNull(each.origin()).eccentricEvidence())
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .toArray();
    for (int i = 0; evidence.length > 0 && i < EVIDENCE.length; i++) {
      double least = EVIDENCE[i];
      System.out.printf(
          Locale.ROOT,
          "  eccentric_evidence above %.0f: %d%n",
          least,
          Arrays.stream(evidence).filter(value -> value > least).count());
    }
    return volume.found(point.hertz());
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
