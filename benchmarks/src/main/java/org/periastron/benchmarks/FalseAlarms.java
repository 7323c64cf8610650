package org.periastron.benchmarks;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.search.pipeline.CandidateSearch;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.simulation.Glitches;
import org.periastron.search.strain.AmplitudeSpectrum;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.WaveformModel;
import org.periastron.waveform.bank.MatchSettings;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;

/**
 * Counts the candidates in simulated whitened noise below several false-alarm rates, against rate
 * times time. It makes many short searches, since the loudest glitch of each is the hardest test of
 * a rate.
 */
final class FalseAlarms {
  private static final int SEARCHES = 12;

  /** Singles are cheap, so they get more. Seeds under 100 chose the slope that they start from. */
  private static final int[] SEEDS_OF_SINGLES = IntStream.range(100, 160).toArray();

  private static final int SECONDS = 1000;
  private static final double GLITCH_HERTZ = 1.0 / 30;
  private static final double[] EXPECTED = {0.1, 1, 3, 10, 30, 100};

  private FalseAlarms() {}

  /** For some networks, each as H1,L1 is written, or else for one, two and three detectors. */
  static void run(List<String> networks) {
    SearchSettings settings = SearchSettings.defaults().withModel(WaveformModel.ECCENTRIC_IMR);
    Range masses = new Range(20, 50);
    List<Template> bank =
        new Placement(
                Region.ofMasses(masses, masses, new Range(0, 0.1)),
                new MatchSettings(
                    settings.model(), NoiseCurve.advancedLigo(), settings.lowFrequency()),
                Placement.USUAL_MINIMAL_MATCH,
                0,
                Placement.USUAL_LIMIT)
            .place(count -> {});
    System.out.printf("%d templates, searches of %d s%n", bank.size(), SECONDS);
    System.out.println("rate times time: " + Arrays.toString(EXPECTED));
    for (String detectors : networks.isEmpty() ? List.of("H1", "H1,L1", "H1,L1,V1") : networks) {
      BankPlan plan = new BankPlan(bank, settings.withDetectors(List.of(detectors.split(","))));
      int[] seeds =
          detectors.contains(",") ? IntStream.range(0, SEARCHES).toArray() : SEEDS_OF_SINGLES;
      for (boolean glitchy : new boolean[] {false, true}) {
        double[] rates =
            Arrays.stream(seeds)
                .parallel()
                .boxed()
                .flatMapToDouble(seed -> rates(plan, glitchy, seed))
                .toArray();
        System.out.printf(
            "%s, %s: %s of %d%n",
            detectors,
            glitchy ? "glitchy" : "Gaussian",
            Arrays.stream(EXPECTED)
                .mapToObj(
                    expected ->
                        Arrays.stream(rates)
                            .filter(rate -> rate <= expected / (seeds.length * SECONDS))
                            .count())
                .toList(),
            rates.length);
      }
    }
  }

  /** Those of the candidates; with one detector, of the singles. */
  private static DoubleStream rates(BankPlan plan, boolean glitchy, int seed) {
    AmplitudeSpectrum spectrum = AmplitudeSpectrum.of(NoiseCurve.advancedLigo());
    Map<String, float[]> strain = new TreeMap<>();
    for (String detector : plan.search().settings().detectors()) {
      SplittableRandom random = new SplittableRandom(detector.hashCode() + 1_000_003L * seed);
      float[] samples = SimulatedRun.whiteNoise(random, SECONDS);
      if (glitchy) {
        Glitches.add(samples, GLITCH_HERTZ, random.nextLong());
      }
      strain.put(detector, samples);
    }
    CandidateSearch search = new CandidateSearch(plan, 1);
    long start = SimulatedRun.START * SAMPLE_RATE;
    for (int from = 0; from < SECONDS * SAMPLE_RATE; from += SAMPLE_RATE) {
      for (Map.Entry<String, float[]> each : strain.entrySet()) {
        search.accept(
            StrainSegment.data(
                each.getKey(),
                start + from,
                Arrays.copyOfRange(each.getValue(), from, from + SAMPLE_RATE),
                List.of(),
                List.of(),
                spectrum));
      }
    }
    strain
        .keySet()
        .forEach(
            detector -> search.accept(StrainSegment.end(detector, start + SECONDS * SAMPLE_RATE)));
    return (strain.size() == 1 ? search.singles() : search.candidates())
        .stream().mapToDouble(candidate -> Objects.requireNonNull(candidate.farHertz()));
  }
}
