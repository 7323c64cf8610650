package org.periastron.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.periastron.search.SearchSettings;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.BankPrior;
import org.periastron.search.sensitivity.SensitiveVolume;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.Seconds;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;

/**
 * An injection campaign through an eccentric and a circular bank, each at the same false-alarm
 * rate.
 */
final class Sensitivity {
  private static final Range SLICE = new Range(2.825, 2.837);

  /** An eccentric signal chirps faster, so the circular bank goes on to much heavier templates. */
  private static final Range CIRCULAR_CHIRP_MASS = new Range(2.8, 3.1);

  private static final Range MASS_RATIO = new Range(4, 7);
  private static final Range CIRCULAR_MASS_RATIO = new Range(1, 10);

  private static final double FALSE_ALARM_RATE = 1 / Seconds.DAY;
  private static final int NOISE_SECONDS = 4000;
  private static final int NOISE_SLIDES = 20_000;
  private static final int INJECTIONS = 1200;
  private static final int SLICES = Runtime.getRuntime().availableProcessors();
  private static final double[] EVIDENCE = {0, 1, 2, 3, 5, 10};

  private Sensitivity() {}

  static void run() {
    List<Template> circular =
        place(Region.ofChirpMass(CIRCULAR_CHIRP_MASS, CIRCULAR_MASS_RATIO, Range.ZERO));
    List<Template> eccentric = place(Region.ofChirpMass(SLICE, MASS_RATIO, new Range(0, 0.3)));
    // The slice stands for an eccentric bank over all the circular one's masses. It has this
    // share of that bank's prior, and so of its false alarms.
    SearchSettings settings = SearchSettings.defaults();
    BankPrior prior = new BankPlan(circular, settings).summary().prior();
    double share =
        place(Region.ofChirpMass(SLICE, MASS_RATIO, Range.ZERO)).stream()
            .mapToDouble(prior::share)
            .sum();
    List<Searched> banks =
        List.of(
            new Searched("eccentric", eccentric, settings, share),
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
    Sources sources =
        new Sources(new Sources.Layout(INJECTIONS, 5, 6), Sources.mixedPairs(eccentricity), seed);
    List<CandidateSearch> searches =
        banks.stream()
            .map(
                bank ->
                    new CandidateSearch(
                        bank.plan,
                        SLICES,
                        new NoiseModel.Start(bank.noise.noiseModel().orElseThrow(), true)))
            .toList();
    sources.feed(searches);
    double[] first = found(banks.get(0), searches.get(0), sources, eccentricity);
    double[] second = found(banks.get(1), searches.get(1), sources, eccentricity);
    Sources.printRatio("e " + eccentricity + ", eccentric over circular", first, second);
  }

  /**
   * Prints a bank's volume and its evidence for eccentricity, and returns what each source adds.
   */
  private static double[] found(
      Searched bank, CandidateSearch search, Sources sources, Range eccentricity) {
    SensitiveVolume volume = sources.volume(search, bank.noise);
    SensitiveVolume.Point point = volume.at(FALSE_ALARM_RATE * bank.share);
    List<Candidate> loud =
        search.candidates().stream()
            .filter(each -> each.rankingStatistic() >= point.threshold())
            .toList();
    System.out.printf(
        "e %s, %s bank of %d with %.4f of the prior: threshold %.2f, %d found, %d other candidates; volume %.4f +- %.4f +- %.4f Gpc^3%n",
        eccentricity,
        bank.name,
        bank.plan.summary().size(),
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
          "  eccentric_evidence above %.0f: %d%n",
          least, Arrays.stream(evidence).filter(value -> value > least).count());
    }
    return volume.found(point.hertz());
  }
}
