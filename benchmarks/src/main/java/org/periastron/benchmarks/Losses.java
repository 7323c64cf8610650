package org.periastron.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.periastron.search.SearchSettings;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.PeakRule;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Seconds;
import org.periastron.search.trigger.Clusterer;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;

/**
 * What the filter's short cuts lose: an eccentric bank with shared references and the first look,
 * against the same with every template alone and every sample of its whole band.
 */
final class Losses {
  private static final Region REGION =
      Region.ofChirpMass(new Range(2.828, 2.834), new Range(4.8, 5.9), new Range(0, 0.3));
  private static final int NOISE_SECONDS = 600;
  private static final int NOISE_SLIDES = 10_000;
  private static final int INJECTIONS = 2000;

  private static final int SLICES = Runtime.getRuntime().availableProcessors();
  private static final double LOUD = 7;

  /** So few templates stand for a bank of about so many, and get their share of its quiet peaks. */
  private static final int WHOLE_BANK = 1_000_000;

  /**
   * A trigger is kept if the other filter has one within so many seconds, with this share of its
   * SNR.
   */
  private static final double NEAR = 0.1;

  private static final double NEARLY = 0.97;

  private Losses() {}

  static void run() {
    List<Template> bank = Placement.over(REGION, 0).place(count -> {});
    SearchSettings settings =
        SearchSettings.defaults()
            .withSignificantRate(0)
            .withQuietPeakRate(
                SearchSettings.defaults().quietPeakRate(WHOLE_BANK) * bank.size() / WHOLE_BANK);
    List<CandidateSearch> noise =
        Stream.of(PeakRule.USUAL, PeakRule.FIRST_RELEASE)
            .map(rule -> search(bank, settings.withTimeSlides(NOISE_SLIDES), rule, null))
            .toList();
    SimulatedRun.feed(noise, NOISE_SECONDS, 1, List.of());
    CandidateSearch fast = search(bank, settings.withTimeSlides(2), PeakRule.USUAL, noise.get(0));
    CandidateSearch full =
        search(bank, settings.withTimeSlides(2), PeakRule.FIRST_RELEASE, noise.get(1));
    Map<String, Clusterer<Trigger>> fastPeaks = loudPeaks(fast, NEARLY * LOUD);
    Map<String, Clusterer<Trigger>> fullPeaks = loudPeaks(full, LOUD);

    Sources sources =
        new Sources(new Sources.Layout(INJECTIONS, 5, 6), Sources.mixedPairs(new Range(0, 0.3)), 2);
    sources.feed(List.of(fast, full));

    System.out.println(bank.size() + " templates, " + INJECTIONS + " injections");
    printLost(fullPeaks, fastPeaks);
    for (double days : new double[] {0.1, 1, 10}) {
      double hertz = 1 / (days * Seconds.DAY);
      Sources.printRatio(
          "volume over the full filter's, at one false alarm in " + days + " days",
          sources.volume(fast, noise.get(0)).found(hertz),
          sources.volume(full, noise.get(1)).found(hertz));
    }
  }

  private static CandidateSearch search(
      List<Template> bank,
      SearchSettings settings,
      PeakRule rule,
      @Nullable CandidateSearch noise) {
    return new CandidateSearch(
        new BankPlan(bank, settings),
        SLICES,
        noise == null ? null : new NoiseModel.Start(noise.noiseModel().orElseThrow(), true),
        rule);
  }

  /** By detector, the peaks from some SNR that a search will find. */
  private static Map<String, Clusterer<Trigger>> loudPeaks(CandidateSearch search, double snr) {
    Map<String, Clusterer<Trigger>> byDetector = new TreeMap<>();
    search.onPeaks(
        peak -> {
          if (peak.snr() >= snr) {
            byDetector.computeIfAbsent(peak.detector(), name -> Clusterer.ofTriggers()).add(peak);
          }
        });
    return byDetector;
  }

  /** For each trigger of one filter, the SNR that another has there, as a share of its own. */
  private static DoubleStream shares(Clusterer<Trigger> full, Clusterer<Trigger> fast) {
    NavigableMap<GpsTime, Double> found = new TreeMap<>();
    fast.peaks().forEach(peak -> found.put(peak.time(), peak.snr()));
    return full.release(new GpsTime(0), GpsTime.of(GpsTime.LAST_SECOND, 0), 1).stream()
        .mapToDouble(
            trigger ->
                found
                        .subMap(trigger.time().plus(-NEAR), trigger.time().plus(NEAR))
                        .values()
                        .stream()
                        .reduce(0.0, Math::max)
                    / trigger.snr());
  }

  private static void printLost(
      Map<String, Clusterer<Trigger>> full, Map<String, Clusterer<Trigger>> fast) {
    double[] shares =
        full.entrySet().stream()
            .flatMapToDouble(
                one -> shares(one.getValue(), Objects.requireNonNull(fast.get(one.getKey()))))
            .toArray();

    System.out.printf(
        "of %d triggers from an SNR of %.0f, %d are lost; SNR over the full filter's: median %.4f, 1st and 99th percentiles %.4f and %.4f%n",
        shares.length,
        LOUD,
        Arrays.stream(shares).filter(share -> share < NEARLY).count(),
        StatUtils.percentile(shares, 50),
        StatUtils.percentile(shares, 1),
        StatUtils.percentile(shares, 99));
  }
}
