package org.periastron.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.search.SearchSettings;
import org.periastron.search.Whitened;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/** How a bank is shared among the subtasks of a real Flink cluster. */
@Timeout(180)
class RescaleIT {
  private static final SearchSettings SETTINGS =
      SearchSettings.defaults()
          .withHarmonics(List.of(2))
          .withWarningSeconds(List.of(15.0, 10.0, 5.0));
  private static final Map<String, Long> COSTS = new ConcurrentHashMap<>();

  @TempDir Path folder;

  /** Collects each slice's cost as its subtask reports it. Flink finds it as a service. */
  public static final class Costs implements MetricReporterFactory, MetricReporter {
    @Override
    public MetricReporter createMetricReporter(Properties properties) {
      return this;
    }

    @Override
    public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
      if (name.equals(FilterSlice.SLICE_COST)) {
        COSTS.put(
            group.getAllVariables().get("<subtask_index>"), (Long) ((Gauge<?>) metric).getValue());
      }
    }

    @Override
    public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {}

    @Override
    public void open(MetricConfig config) {}

    @Override
    public void close() {}
  }

  @Test
  void withEarlyWarningTwoSubtasksBecomeEightOfEvenCost() throws Exception {
    EccentricSearch search = search(4000);
    JobClient first = job(search, 2, Map.of()).executeAsync();
    LongSummaryStatistics before = costs(2);
    String savepoint = stop(first);

    JobClient second =
        job(search, 8, Map.of("execution.state-recovery.path", savepoint)).executeAsync();
    LongSummaryStatistics after = costs(8);
    second.cancel().get();

    System.out.printf(
        "The busiest of 8 slices has %.3f times the mean cost%n",
        after.getMax() / after.getAverage());
    assertThat(search.cutTemplates()).hasSize(3);
    assertThat(after.getSum()).isEqualTo(before.getSum());
    assertThat(after.getMax() / after.getAverage()).isLessThan(1.25);
  }

  @Test
  void theJobGraphDoesNotGrowWithTheBank() throws IOException {
    // A template takes 52 bytes in the plan's file.
    assertThat(graphBytes(4000) - graphBytes(1000)).isLessThan(3000);
  }

  private int graphBytes(int templates) throws IOException {
    return InstantiationUtil.serializeObject(
            job(search(templates), 2, Map.of()).getStreamGraph().getJobGraph())
        .length;
  }

  private String stop(JobClient job) throws Exception {
    while (true) {
      try {
        return job.stopWithSavepoint(
                false, folder.toUri().toString(), SavepointFormatType.CANONICAL)
            .get();
      } catch (ExecutionException refused) {
        assertThat(refused).hasStackTraceContaining("Not all required tasks are currently running");
        Thread.sleep(200);
      }
    }
  }

  private static LongSummaryStatistics costs(int slices) throws InterruptedException {
    while (COSTS.size() < slices) {
      Thread.sleep(20);
    }
    LongSummaryStatistics costs =
        COSTS.values().stream().mapToLong(cost -> cost).summaryStatistics();
    COSTS.clear();
    return costs;
  }

  /** Families of all sizes and lone templates, of which only the longer ones can be cut. */
  private static EccentricSearch search(int templates) {
    List<Template> bank =
        IntStream.range(0, templates)
            .mapToObj(
                i ->
                    new Template(
                        i,
                        Binary.withoutSpin(2.5 + 8 * Math.pow((double) i / templates, 2), 2.5),
                        0))
            .toList();
    return EccentricSearch.builder().bank(bank).settings(SETTINGS).build();
  }

  private static StreamExecutionEnvironment job(
      EccentricSearch search, int parallelism, Map<String, String> extra) {
    Map<String, String> settings = new HashMap<>(extra);
    settings.put("metrics.reporter.costs.factory.class", Costs.class.getName());
    DataStream<StrainSegment> strain =
        LocalJob.strain(
            parallelism,
            settings,
            index ->
                StrainSegment.gap(
                    "H1",
                    (Whitened.START + index) * StrainSegment.SAMPLE_RATE,
                    StrainSegment.SAMPLE_RATE),
            1000,
            RateLimiterStrategy.perSecond(5));
    search.applyTo(strain);
    return strain.getExecutionEnvironment();
  }
}
