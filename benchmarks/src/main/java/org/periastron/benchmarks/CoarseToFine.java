package org.periastron.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.sensitivity.SensitiveVolume;
import org.periastron.search.significance.NoiseModel;
import org.periastron.search.strain.Seconds;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.CoarsePlacement;
import org.periastron.waveform.bank.FittingFactors;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;

/**
 * A coarse bank under the coherent statistic, against a fine bank of the same region under the
 * likelihood ratio: the processor time of each in noise, and the volume that each sees.
 */
final class CoarseToFine {
  private static final Range ECCENTRICITY = new Range(0, 0.3);

  private static final Map<String, Region> REGIONS =
      new TreeMap<>(
          Map.of(
              "mixed",
                  Region.ofChirpMass(new Range(3.55, 3.62), new Range(2, 7), ECCENTRICITY)
                      .withSpins(new Range(-0.2, 0.2), Range.ZERO),
              "neutron-stars",
                  Region.ofChirpMass(new Range(1.2, 1.2075), new Range(1, 1.6), ECCENTRICITY)));

  private static final int NOISE_SECONDS = 600;

  /** The longest templates and the slides are full, and Java has compiled the search. */
  private static final int WARM_UP_SECONDS = 300;

  private static final Sources.Layout LAYOUT = new Sources.Layout(320, 3, 7.3);
  private static final int SLICES = Runtime.getRuntime().availableProcessors();

  /** One bank, and its search of noise alone. */
  private static final class Side {
    final List<Template> bank;
    final SearchSettings settings;
    final CandidateSearch noise;
    double processorSeconds;

    Side(List<Template> bank, SearchSettings settings) {
      this.bank = bank;
      this.settings = settings;
      noise = new CandidateSearch(new BankPlan(bank, settings), SLICES);
    }

    void takeNoise(StrainSegment segment) {
      double before = processorSeconds();
      noise.accept(segment);
      if (segment.start() / SimulatedRun.RATE >= SimulatedRun.START + WARM_UP_SECONDS) {
        processorSeconds += processorSeconds() - before;
      }
    }

    /** It takes its background from the noise model. */
    CandidateSearch forSignals() {
      return new CandidateSearch(
          new BankPlan(bank, settings.withTimeSlides(2)),
          SLICES,
          new NoiseModel.Start(noise.noiseModel().orElseThrow(), true));
    }
  }

  private CoarseToFine() {}

  /** Runs the regions that are named, or both. */
  static void run(List<String> named) {
    for (String name : named.isEmpty() ? REGIONS.keySet() : named) {
      Region region = REGIONS.get(name);
      if (region == null) {
        throw new IllegalArgumentException("the regions are " + REGIONS.keySet() + ", not " + name);
      }
      compare(name, region);
    }
  }

  private static void compare(String name, Region region) {
    Placement placement = Placement.over(region, 0);
    SearchSettings settings = SearchSettings.defaults().withSignificantRate(0);
    Side fine =
        new Side(placement.place(count -> {}), settings.withStatistic(Statistic.LIKELIHOOD_RATIO));
    Side coarse =
        new Side(
            new CoarsePlacement(List.of(region), placement).place(count -> {}),
            settings.withCoarseRegions(List.of(region)));
    SimulatedRun.feed(
        segment -> List.of(fine, coarse).forEach(side -> side.takeNoise(segment)),
        NOISE_SECONDS,
        1,
        List.of());
    double each = 1000.0 / (NOISE_SECONDS - WARM_UP_SECONDS) / SimulatedRun.SITES.size();
    System.out.printf(
        "%s: %d templates take %.1f ms for a second of one detector, and %d coarse templates %.1f ms: %.1f times as fast%n",
        name,
        fine.bank.size(),
        each * fine.processorSeconds,
        coarse.bank.size(),
        each * coarse.processorSeconds,
        fine.processorSeconds / coarse.processorSeconds);

    List<Template> drawn =
        new FittingFactors(coarse.bank, placement.match())
            .randomSignals(region, 10 * LAYOUT.count(), 1);
    Sources sources =
        new Sources(
            LAYOUT,
            random -> {
              Template source = drawn.get(random.nextInt(drawn.size()));
              return random.nextBoolean() ? source : new Template(0, source.binary(), 0);
            },
            2);
    List<CandidateSearch> searches = List.of(coarse.forSignals(), fine.forSignals());
    sources.feed(searches);
    SensitiveVolume ofCoarse = sources.volume(searches.get(0), coarse.noise);
    SensitiveVolume ofFine = sources.volume(searches.get(1), fine.noise);
    for (double seconds : new double[] {3600, Seconds.DAY}) {
      System.out.printf(
          "  at one false alarm in %.0f s: %d found above %.2f, and %d above %.2f with the fine bank%n",
          seconds,
          ofCoarse.at(1 / seconds).found(),
          ofCoarse.at(1 / seconds).threshold(),
          ofFine.at(1 / seconds).found(),
          ofFine.at(1 / seconds).threshold());
      Sources.printRatio(
          "  volume, coarse over fine", ofCoarse.found(1 / seconds), ofFine.found(1 / seconds));
    }
    // The background is too short for one a month. Its rate falls by e for each unit of the
    // statistic.
    double rarer = Math.log(Seconds.MONTH / Seconds.DAY);
    Sources.printRatio(
        "  volume at one a month, extrapolated",
        ofCoarse.above(ofCoarse.at(1 / Seconds.DAY).threshold() + rarer),
        ofFine.above(ofFine.at(1 / Seconds.DAY).threshold() + rarer));
  }

  private static double processorSeconds() {
    return 1e-9
        * (double)
            ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                .getProcessCpuTime();
  }
}
