package org.periastron.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.cli.Jobs;
import org.periastron.cli.Results;
import org.periastron.cli.local.EmbeddedBroker;
import org.periastron.flink.metrics.Metric;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.Whitened;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.SharedData;

/** The recipes' own arguments and settings, in application mode on Apache's distribution. */
@Timeout(400)
class RecipesIT {
  private static final int SECONDS = 144;
  private static final int SIGNALS_APART = 16;

  @TempDir Path folder;

  private final List<StrainSegment> strain =
      Whitened.sideBySide(
          Stream.of("H1", "L1", "V1")
              .map(
                  name ->
                      Whitened.untilTheEnd(
                          name,
                          Jobs.strain(
                              name,
                              SECONDS,
                              signals().mapToDouble(second -> second + 0.3).toArray())))
              .toList());
  private int sent;

  @Test
  void aSearchIsStoppedRestoredAndOutlivesItsJobManager() throws Exception {
    // Each restore would begin the measurements again. ClusterIT has them.
    Files.writeString(
        folder.resolve("live.yaml"),
        Files.readString(SharedData.checkout().resolve("config/live.yaml"))
            .replace("coincidence:\n", "coincidence:\n  measure: false\n"));
    CsvBank.write(folder.resolve("bank.csv"), Jobs.BANK);
    try (EmbeddedBroker broker = new EmbeddedBroker(folder.resolve("kafka"));
        Distribution flink = new Distribution(folder, broker.bootstrapServers())) {
      KafkaSettings kafka = new KafkaSettings(broker.bootstrapServers(), "");
      flink.prepare(Recipe.kubernetes());
      flink.startJobManager(Recipe.kubernetes());
      flink.start("zookeeper", Recipe.zooKeeper());
      String job = flink.awaitCheckpoint();

      try (Results results = new Results(kafka)) {
        send(kafka, 40);
        results.awaitUntil(() -> results.searched("V1") > 38);
        String savepoint = flink.stop(job);
        flink.kill("jobmanager", "taskmanager-1", "taskmanager-2");
        // A job that started afresh would skip these.
        send(kafka, 80);
        flink.prepare(Recipe.compose());
        flink.startJobManager(Recipe.compose(), "--fromSavepoint", savepoint);
        flink.awaitCheckpoint();
        flink.kill("jobmanager");
        send(kafka, 120);
        flink.startJobManager(Recipe.compose());
        sendFaults(kafka);
        send(kafka, SECONDS + 1);

        assertThat(results.awaitTheEnd(3).lastRevisions())
            .map(CandidateMessages::candidate)
            .filteredOn(candidate -> candidate.networkSnr() > 12)
            .map(candidate -> candidate.time().seconds() - Whitened.START)
            .containsExactlyElementsOf(signals().boxed().toList());
      }
      assertThat(flink.log("jobmanager")).containsPattern("Restoring job \\w+ from Checkpoint");
      assertThat(flink.log("taskmanager-1"))
          .containsPattern("INFO +org.periastron.* runs on the Vector API")
          .doesNotContain("pendingCommittables");
      assertMonitoringUsesWhatIsServed(flink);
    }
  }

  /** The recipes condition no frames, so those two counters are named as their neighbours are. */
  private static void assertMonitoringUsesWhatIsServed(Distribution flink) throws Exception {
    Set<String> used = new TreeSet<>();
    for (String file : List.of("alerts.yaml", "dashboard.json")) {
      Distribution.metricsIn(Files.readString(Recipe.DEPLOY.resolve("monitoring").resolve(file)))
          .stream()
          .map(
              name ->
                  name.replace(Metric.FRAMES_REJECTED.served(), Metric.RECORDS_REJECTED.served())
                      .replace(Metric.FRAMES_DROPPED.served(), Metric.SEGMENTS_DROPPED.served()))
          .forEach(used::add);
    }
    for (int waited = 0; waited < 30 && !flink.metrics.containsAll(used); waited++) {
      Thread.sleep(1000);
    }
    assertThat(used).hasSizeGreaterThan(10).isSubsetOf(flink.metrics);
  }

  private static LongStream signals() {
    return LongStream.iterate(
        SIGNALS_APART, second -> second < SECONDS, second -> second + SIGNALS_APART);
  }

  private void send(KafkaSettings kafka, int untilSecond) throws Exception {
    Jobs.publish(kafka, strain.subList(sent, 3 * untilSecond));
    sent = 3 * untilSecond;
  }

  /** A repeat and a flat second, whose counters are served once they have counted. */
  private void sendFaults(KafkaSettings kafka) throws Exception {
    Arrays.fill(strain.get(sent).samples(), 0);
    Jobs.publish(kafka, strain.subList(0, 1));
  }
}
