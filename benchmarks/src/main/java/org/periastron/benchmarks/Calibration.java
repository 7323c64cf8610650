package org.periastron.benchmarks;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.periastron.cli.figure.Axis;
import org.periastron.cli.figure.Figure;
import org.periastron.search.measurement.Estimate;
import org.periastron.search.measurement.Measured;
import org.periastron.search.measurement.Quantity;
import org.periastron.search.measurement.Sample;

/** Whether a measurement's intervals are true, whether it repeats, and what it costs. */
final class Calibration {
  private static final int USUAL_COUNT = 201;
  private static final int LONGER = 10;

  private static final Map<String, ToDoubleFunction<Sample>> PARAMETERS = parameters();

  /** For one signal, the share of the posterior that lies under the truth, by parameter. */
  private record Ranks(String kind, double seconds, Map<String, Double> shares) {}

  private Calibration() {}

  /**
   * Takes {@code calibration} or {@code repeat}, and then the first signal's number and the count
   * of signals.
   */
  static void run(List<String> words) {
    int first = words.size() > 1 ? Integer.parseInt(words.get(1)) : 0;
    boolean repeat = words.get(0).equals("repeat");
    IntStream signals =
        IntStream.range(
            first,
            first + (words.size() > 2 ? Integer.parseInt(words.get(2)) : repeat ? 6 : USUAL_COUNT));
    if (repeat) {
      signals.parallel().forEach(Calibration::repeat);
    } else {
      report(signals.parallel().mapToObj(Calibration::ranks).toList());
    }
  }

  private static Ranks ranks(int index) {
    DrawnEvent drawn = DrawnEvent.number(index);
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Measured measured = drawn.measure(1, 0);
    double seconds =
        1e-9 * (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before);
    Sample truth = drawn.asSample();
    Map<String, Double> shares = new LinkedHashMap<>();
    Estimate estimate = measured.summary().estimate();
    if (estimate != null) {
      PARAMETERS.forEach(
          (name, value) ->
              shares.put(
                  name,
                  measured.samples().stream()
                      .mapToDouble(
                          sample ->
                              value.applyAsDouble(sample) < value.applyAsDouble(truth) ? 1 : 0)
                      .average()
                      .orElseThrow()));
    }
    System.out.printf(
        "%3d %s, e %.3f, true SNR %.1f: %.1f s, %s %s%n",
        index,
        drawn.kind(),
        truth.eccentricity().own(),
        drawn.trueSnr(),
        seconds,
        estimate == null
            ? "no signal"
            : "SNR %.1f, ln B %.1f ± %.2f, %d samples, ranks"
                .formatted(
                    estimate.bestFit().networkSnr(),
                    estimate.lnBayes(),
                    estimate.lnBayesError(),
                    estimate.effectiveSamples()),
        shares.values().stream().map("%.3f"::formatted).collect(Collectors.joining(" ")));
    return new Ranks(drawn.kind(), seconds, shares);
  }

  /**
   * Leaving out the events with no signal selects by the data alone, which keeps the ranks uniform.
   */
  private static void report(List<Ranks> all) {
    List<Ranks> found = all.stream().filter(ranks -> !ranks.shares.isEmpty()).toList();
    System.out.printf("%d of %d have a signal%n", found.size(), all.size());
    all.stream()
        .collect(Collectors.groupingBy(Ranks::kind, TreeMap::new, Collectors.toList()))
        .forEach(
            (kind, own) -> {
              double[] seconds = own.stream().mapToDouble(Ranks::seconds).toArray();
              System.out.printf(
                  "%s: median %.1f s of one core, longest %.1f s%n",
                  kind, StatUtils.percentile(seconds, 50), StatUtils.max(seconds));
            });
    Figure plot =
        new Figure(
            new Axis("Credible level", 0, 1, false),
            new Axis("Share of signals under it", 0, 1, false),
            1000,
            700);
    double fisher = 0;
    int series = 0;
    for (String name : PARAMETERS.keySet()) {
      double[] shares =
          found.stream()
              .mapToDouble(ranks -> Objects.requireNonNull(ranks.shares.get(name)))
              .sorted()
              .toArray();
      double p =
          new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), shares);
      System.out.printf(
          "%-15s p = %.3f; the 90%% interval holds %.0f%%%n",
          name,
          p,
          100.0
              * (double) Arrays.stream(shares).filter(x -> x > 0.05 && x < 0.95).count()
              / shares.length);
      fisher -= Math.log(p);
      plot.line("series" + series, shares.length, i -> shares[i], i -> (i + 0.5) / shares.length);
      plot.key("series" + series++, name);
    }
    System.out.printf(
        "Over all, by Fisher's method: p = %.3f%n",
        Gamma.regularizedGammaQ(PARAMETERS.size(), fisher));
    plot.line("background", 2, i -> i, i -> i);
    plot.save(Path.of("target", "calibration.png"), "P-P plot of " + found.size() + " signals");
  }

  private static void repeat(int index) {
    DrawnEvent drawn = DrawnEvent.number(index);
    Estimate usual = drawn.measure(1, 0).summary().estimate();
    Estimate again = drawn.measure(1, 1).summary().estimate();
    Estimate longer = usual == null ? null : drawn.measure(LONGER, 2).summary().estimate();
    if (usual != null && again != null && longer != null) {
      double moved =
          Arrays.stream(Quantity.values())
              .mapToDouble(
                  q ->
                      Math.max(
                              Math.abs(usual.of(q).lower() - longer.of(q).lower()),
                              Math.abs(usual.of(q).upper() - longer.of(q).upper()))
                          / longer.of(q).width())
              .max()
              .orElseThrow();
      System.out.printf(
          "%d %s, SNR %.1f: ln B %.2f, %.2f with another seed, and %.2f in a longer run. No end of an interval moves by over %.2f of its width%n",
          index,
          drawn.kind(),
          usual.bestFit().networkSnr(),
          usual.lnBayes(),
          again.lnBayes(),
          longer.lnBayes(),
          moved);
    }
  }

  private static Map<String, ToDoubleFunction<Sample>> parameters() {
    Map<String, ToDoubleFunction<Sample>> all = new LinkedHashMap<>();
    Arrays.stream(Quantity.values())
        .filter(quantity -> quantity != Quantity.MODEL_ECCENTRICITY)
        .forEach(quantity -> all.put(quantity.toString(), quantity::of));
    all.put("ra", sample -> sample.source().sky().rightAscension());
    all.put("dec", sample -> sample.source().sky().declination());
    return all;
  }
}
