package org.periastron.benchmarks;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.periastron.waveform.bank.ExactMatch;
import org.periastron.waveform.bank.FittingFactors;
import org.periastron.waveform.bank.MatchSettings;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Range;
import org.periastron.waveform.bank.Region;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** How well placed banks cover their regions, and whether they are larger than they need be. */
final class BankCoverage {
  private static final int SIGNALS = 500;
  private static final double MINIMAL_MATCH = Placement.USUAL_MINIMAL_MATCH;

  /** The plain placement stops when this many of its latest proposals gave this few templates. */
  private static final int JUDGED = 500;

  private static final int NEEDED = 10;

  private BankCoverage() {}

  static void run() {
    Random random = new Random(2);
    Region blackHoles = box(5, 15);
    report(
        "5 to 15 solar masses, e to 0.3",
        Placement.over(blackHoles, 1).place(count -> {}),
        () -> uniform(blackHoles, random));
    Region stars = Region.ofChirpMass(new Range(1.2, 1.205), new Range(1, 1.5), new Range(0, 0.1));
    report(
        "chirp mass 1.2 to 1.205, e to 0.1",
        Placement.over(stars, 1).place(count -> {}),
        () -> {
          double ratio = random.nextDouble(1, 1.5);
          double second = random.nextDouble(1.2, 1.205) / Binary.withoutSpin(ratio, 1).chirpMass();
          return new Template(
              0, Binary.withoutSpin(ratio * second, second), random.nextDouble(0.1));
        });
    Region small = box(11, 14);
    report(
        "11 to 14 solar masses, e to 0.3",
        Placement.over(small, 1).place(count -> {}),
        () -> uniform(small, random));
    report("the same, placed plainly", plainBank(small, random), () -> uniform(small, random));
  }

  /** Uniform proposals, each held against every template by an exact match. */
  private static List<Template> plainBank(Region region, Random random) {
    ExactMatch exact =
        new ExactMatch(
            MatchSettings.DEFAULTS,
            new Template(0, Binary.withoutSpin(region.mass1().low(), region.mass2().low()), 0));
    Map<Template, ExactMatch.Spectrum> bank = new LinkedHashMap<>();
    BitSet accepted = new BitSet();
    for (int n = 0; n < JUDGED || accepted.get(n - JUDGED, n).cardinality() > NEEDED; n++) {
      Template proposal = uniform(region, random);
      ExactMatch.Spectrum spectrum = exact.spectrum(proposal).orElseThrow();
      // The order changes only how soon a covering template is met.
      boolean covered =
          bank.entrySet().stream()
              .sorted(
                  Comparator.comparingDouble(
                      entry ->
                          Math.abs(entry.getKey().roughDuration(30) - proposal.roughDuration(30))))
              .anyMatch(entry -> exact.match(spectrum, entry.getValue()) >= MINIMAL_MATCH);
      if (!covered) {
        accepted.set(n);
        bank.put(proposal, spectrum);
      }
    }
    return List.copyOf(bank.keySet());
  }

  private static void report(String name, List<Template> bank, Supplier<Template> signals) {
    FittingFactors factors = new FittingFactors(bank, MatchSettings.DEFAULTS);
    double[] matches =
        Stream.generate(signals).limit(SIGNALS).toList().parallelStream()
            .mapToDouble(signal -> factors.of(signal).match())
            .sorted()
            .toArray();
    double reached =
        100.0
            * (double) Arrays.stream(matches).filter(match -> match >= MINIMAL_MATCH).count()
            / SIGNALS;
    System.out.printf(
        "%-34s %5d templates: %.1f%% reach %s, lowest %.3f%n",
        name, bank.size(), reached, MINIMAL_MATCH, matches[0]);
  }

  private static Region box(double lightest, double heaviest) {
    return Region.ofMasses(
        new Range(lightest, heaviest), new Range(lightest, heaviest), new Range(0, 0.3));
  }

  private static Template uniform(Region region, Random random) {
    ToDoubleFunction<Range> within = range -> random.nextDouble(range.low(), range.high());
    return new Template(
        0,
        Binary.withoutSpin(
            within.applyAsDouble(region.mass1()), within.applyAsDouble(region.mass2())),
        within.applyAsDouble(region.eccentricity()));
  }
}
