package org.periastron.benchmarks.speed;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.periastron.formats.config.Config;
import org.periastron.search.SearchSettings;
import org.periastron.search.coincidence.NetworkWatermark;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.detector.SkyPosition;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.pipeline.SliceSearch;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.significance.Candidate;
import org.periastron.search.simulation.Injection;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;
import org.periastron.waveform.source.Crossing;
import org.periastron.waveform.source.Observer;
import org.periastron.waveform.source.ReferenceOrbit;

/** What early warning costs, how soon and how well it warns, and whether its rates are true. */
public final class Warnings {
  private static final List<String> PARTS =
      List.of("cost", "cost-circular", "rescale", "replay", "replay-coarse", "reach", "rates");
  private static final SearchSettings SETTINGS =
      Config.load(
              null,
              List.of(
                  new Config.Flag("whitening", "conditioning.whitening", "causal"),
                  new Config.Flag("warning", "early_warning.enabled", "true")))
          .search();
  private static final PlacedBanks BANK = PlacedBanks.AROUND_THE_USUAL_STARS;
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private static final double NETWORK_SNR = 30;
  private static final int SIGNAL_SECONDS = 240;
  private static final int SIGNALS = 12;
  private static final double SECONDS_APART = 61.618;

  /** The slides' peaks have filled up by then. */
  private static final int WARM_UP_SECONDS = 170;

  private static final int ROUNDS = 7;
  private static final int ROUND_SECONDS = 12;
  private static final int NOISE_SECONDS = 6000;
  private static final double[] EXPECTED = {1, 3, 10, 30, 100};

  private Warnings() {}

  /** Runs the parts that are named, or all of them. */
  public static void run(List<String> named) throws Exception {
    for (String part : named.isEmpty() ? PARTS : named) {
      switch (part) {
        case "cost" -> cost(BANK);
        case "cost-circular" -> cost(PlacedBanks.CIRCULAR_NEUTRON_STARS);
        case "rescale" -> rescale();
        case "replay" -> replay(BANK.file());
        case "replay-coarse" -> replay(BANK.coarseFile());
        case "reach" -> reach();
        case "rates" -> rates();
        default -> throw new IllegalArgumentException("the parts are " + PARTS + ", not " + part);
      }
    }
  }

  /** The filter, coincidence and ranking in noise, with the cuts and without, in turn. */
  private static void cost(PlacedBanks bank) throws IOException {
    BankPlan plan = new BankPlan(bank.templates(), SETTINGS.withWarningSeconds(List.of()));
    BankPlan early = new BankPlan(bank.templates(), SETTINGS);
    System.out.println(
        "%s: %s templates, and in the cuts %s"
            .formatted(
                bank,
                plan.summary().size(),
                early.search().cuts().stream().map(cut -> cut.bank().size()).toList()));
    CandidateSearch without = new CandidateSearch(plan, CORES);
    CandidateSearch with = new CandidateSearch(early, CORES);
    Rounds rounds = new Rounds();
    Stream.of(without, with).forEach(search -> noise(search, 0, WARM_UP_SECONDS));
    for (int from = WARM_UP_SECONDS;
        from < WARM_UP_SECONDS + ROUNDS * ROUND_SECONDS;
        from += ROUND_SECONDS) {
      rounds.add("without", 1000 * noise(without, from, from + ROUND_SECONDS) / ROUND_SECONDS);
      rounds.add("with", 1000 * noise(with, from, from + ROUND_SECONDS) / ROUND_SECONDS);
    }
    rounds.print("ms");
    rounds.printRatio("with early warning, over without", "with", "without");
  }

  /** The processor time of each slice in noise, when the shards of 2 are dealt to 8. */
  private static void rescale() throws IOException {
    CandidateSearch search = new CandidateSearch(new BankPlan(BANK.templates(), SETTINGS), 2);
    noise(search, 0, WARM_UP_SECONDS);
    search.restore(search.save(), 8);
    double[] work = new double[8];
    for (int second = WARM_UP_SECONDS;
        second < WARM_UP_SECONDS + ROUNDS * ROUND_SECONDS;
        second++) {
      for (int i = 0; i < work.length; i++) {
        SliceSearch slice = search.slices().get(i);
        long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (String detector : RunningJob.DETECTORS) {
          slice.search(Strain.noise(detector, second));
        }
        slice.advance(new NetworkWatermark(Strain.START + second + 1, false));
        work[i] += (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began);
      }
    }
    System.out.printf(
        "the busiest slice takes %.2f times the mean%n",
        StatUtils.max(work) / StatUtils.mean(work));
  }

  /** A circular signal and an eccentric one through Kafka and Flink, by the wall clock. */
  private static void replay(Path bank) throws Exception {
    List<Injection> signals = signals(2);
    RealTimeReplay replay = new RealTimeReplay(bank, strain(signals), SIGNAL_SECONDS - 70, true);
    System.out.printf("in real time, with the cores %.0f%% busy%n", 100 * replay.load);
    signals.forEach(signal -> print(signal, replay.read));
  }

  /** More signals, with each message dated by the end of the data that gave it. */
  private static void reach() throws IOException {
    List<Injection> signals = signals(SIGNALS);
    List<List<RawSecond>> strain = strain(signals);
    CandidateSearch search = new CandidateSearch(new BankPlan(BANK.templates(), SETTINGS), CORES);
    List<Conditioner> conditioners =
        RealTimeReplay.SITES.stream()
            .map(
                site ->
                    new Conditioner(
                        site.name(),
                        new ConditioningSettings(15, 32, 64, 25, true),
                        search::accept))
            .toList();
    List<RealTimeReplay.Read> read = new ArrayList<>();
    for (int second = 0; second < strain.get(0).size(); second++) {
      double end = second + 1;
      search.onRevisions(message -> read.add(new RealTimeReplay.Read(message, end)));
      for (int d = 0; d < conditioners.size(); d++) {
        conditioners.get(d).accept(strain.get(d).get(second));
      }
    }
    signals.forEach(signal -> print(signal, read));
  }

  private static void rates() throws IOException {
    List<Template> bank =
        BANK.templates().stream().filter(template -> template.id() % 20 == 0).toList();
    CandidateSearch search =
        new CandidateSearch(new BankPlan(bank, SETTINGS.withSignificantRate(0)), CORES);
    noise(search, 0, NOISE_SECONDS);
    RunningJob.DETECTORS.forEach(
        detector ->
            search.accept(
                StrainSegment.end(detector, (Strain.START + NOISE_SECONDS) * SAMPLE_RATE)));
    System.out.printf(
        "%d templates, %d s. Warnings with a rate times time up to %s: %s of %d%n",
        bank.size(),
        NOISE_SECONDS,
        Arrays.toString(EXPECTED),
        Arrays.stream(EXPECTED)
            .mapToObj(
                expected ->
                    search.warnings().stream()
                        .filter(
                            one ->
                                Objects.requireNonNull(one.farHertz()) * NOISE_SECONDS <= expected)
                        .count())
            .toList(),
        search.warnings().size());
  }

  /** Returns the processor time that some seconds of two detectors take. */
  private static double noise(CandidateSearch search, int from, int to) {
    double began = TimedFilter.processSeconds();
    IntStream.range(from, to)
        .forEach(
            second ->
                RunningJob.DETECTORS.forEach(
                    detector -> search.accept(Strain.noise(detector, second))));
    return TimedFilter.processSeconds() - began;
  }

  /** Circular and with e = 0.2 in turn, from anywhere and in any orientation. */
  private static List<Injection> signals(int count) {
    SplittableRandom random = new SplittableRandom(1);
    List<Injection> signals = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Injection near =
          new Injection(
              Strain.SOURCE,
              new ReferenceOrbit(
                  Crossing.dominant(20), 0.2 * (i % 2), random.nextDouble(2 * Math.PI), 0),
              new Observer(Math.acos(random.nextDouble(-1, 1)), 0, 1),
              new SkyPosition(
                  random.nextDouble(2 * Math.PI),
                  Math.asin(random.nextDouble(-1, 1)),
                  random.nextDouble(Math.PI)),
              GpsTime.of(Strain.START, 0).plus(SIGNAL_SECONDS + 0.3 + i * SECONDS_APART),
              OptionalDouble.empty());
      double[] snrs =
          RealTimeReplay.SITES.stream()
              .mapToDouble(
                  site ->
                      RealTimeReplay.at(site, near, SIGNAL_SECONDS)
                          .optimalSnr(NoiseCurve.advancedLigo(), 20))
              .toArray();
      signals.add(near.at(MathArrays.safeNorm(snrs) / NETWORK_SNR));
    }
    return signals;
  }

  private static List<List<RawSecond>> strain(List<Injection> signals) {
    int seconds = (int) RealTimeReplay.secondsAt(signals.get(signals.size() - 1).endTime()) + 6;
    return RealTimeReplay.rawStrain(seconds, signals, SIGNAL_SECONDS);
  }

  /** The first significant message of each id that merges within 20 s of a signal. */
  private static void print(Injection signal, List<RealTimeReplay.Read> read) {
    System.out.println("e = " + signal.orbit().eccentricity());
    Set<String> shown = new HashSet<>();
    for (RealTimeReplay.Read one : read) {
      Candidate found = one.message();
      double error = found.time().secondsSince(signal.endTime());
      Double hertz = found.farHertz();
      if (Math.abs(error) < 20
          && hertz != null
          && hertz <= SETTINGS.significantRate()
          && !found.isSingle()
          && shown.add(found.id())) {
        System.out.printf(
            "  cut %2.0f s: read %6.2f s before the merger, which it has %+.3f s out; SNR %4.1f, e %.2f, %.1e Hz; %s after %s%n",
            found.secondsBeforeMerger(),
            RealTimeReplay.secondsAt(signal.endTime()) - one.when(),
            error,
            found.networkSnr(),
            found.template().eccentricity(),
            hertz,
            found.id(),
            found.firstWarning());
      }
    }
  }
}
