package org.periastron.benchmarks;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;
import org.periastron.search.filter.SparseFilter;
import org.periastron.search.kernel.Kernels;

/** Runs {@link FilterBenchmark}, and prints the ratio of the two filters and the memory. */
final class FilterComparison {
  private FilterComparison() {}

  static void run() throws RunnerException {
    Map<String, Statistics> times = new TreeMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(FilterBenchmark.class.getName())
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      times.put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getStatistics());
    }
    times.forEach(
        (name, time) ->
            System.out.printf(
                "%-9s %9.2f us a template-second (%.2f to %.2f)%n",
                name, time.getPercentile(50), time.getMin(), time.getMax()));
    double ratio =
        Objects.requireNonNull(times.get("reference")).getPercentile(50)
            / Objects.requireNonNull(times.get("sparse")).getPercentile(50);
    SparseFilter filter = FilterBenchmark.sparseFilter();
    System.out.printf("ratio     %9.0f with %d lanes%n", ratio, Kernels.best().lanes());
    System.out.printf(
        "memory    %9.1f kB a template%n",
        (double) filter.bytes() / 1000 / FilterBenchmark.SPARSE_TEMPLATES);
  }
}
