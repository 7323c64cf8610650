package org.periastron.arrakis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.cli.Jobs;
import org.periastron.cli.Results;
import org.periastron.cli.local.EmbeddedBroker;
import org.periastron.cli.results.Subscription;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.StrainMessages;
import org.periastron.search.RawStrain;
import org.periastron.search.Whitened;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.RawSecond;

/** From the real Arrakis server, through the job, to candidates on Kafka. */
@Timeout(200)
class ArrakisIT {
  private static final int SECONDS = 90;
  private static final double SIGNAL = 80.4;
  private static final List<String> DETECTORS = List.of("H1", "L1");

  @TempDir Path folder;
  private Process server;
  private int port;

  @Test
  void aSignalIsFoundThroughARestartOfTheServerAndOfTheJob() throws Exception {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Map<String, List<RawSecond>> strain = writeStrain();
    try (EmbeddedBroker broker =
            new EmbeddedBroker(Files.createDirectory(folder.resolve("kafka")));
        Jobs jobs = new Jobs(folder)) {
      String address = broker.bootstrapServers();
      Config config = config(jobs, address, "L1:GDS-CALIB_STRAIN");
      KafkaSettings kafka = config.requireKafka();
      Topics.createOnly(kafka, List.of("arrakis-" + folder.getFileName() + "-L1-float64"));
      try (Results results = new Results(kafka)) {
        serve(45);
        assertThatThrownBy(() -> jobs.start(config(jobs, address, "L1:TYPO"), null))
            .hasStackTraceContaining("has no channel L1:TYPO");
        assertThat(jobs.start(config, null)).isNotDone();
        results.awaitUntil(() -> DETECTORS.stream().allMatch(name -> results.searched(name) > 40));
        serve(60);
        results.awaitUntil(() -> DETECTORS.stream().allMatch(name -> results.searched(name) > 55));
        String savepoint = jobs.stopWithSavepoint(folder);
        serve(SECONDS, address);
        assertThat(jobs.start(config, savepoint)).isNotDone();
        results
            .awaitUntil(() -> DETECTORS.stream().allMatch(name -> results.searched(name) > 86))
            .awaitQuiet();

        Candidate best =
            results.lastRevisions().stream()
                .map(CandidateMessages::candidate)
                .min(Candidate.BEST_FIRST)
                .orElseThrow();
        assertThat(Whitened.secondsFromStart(best.time())).isCloseTo(SIGNAL, within(0.05));
        assertThat(best.networkSnr()).isCloseTo(15 * Math.sqrt(2), within(3.0));
        assertSameAsFromFiles(kafka, strain);
      }
    } finally {
      stop();
    }
  }

  /** No second is lost, repeated or changed, and the missing and flagged seconds are gaps. */
  private static void assertSameAsFromFiles(
      KafkaSettings kafka, Map<String, List<RawSecond>> strain) throws InterruptedException {
    Arrays.fill(strain.get("H1").get(9).samples(), Double.NaN);
    Arrays.fill(strain.get("L1").get(12).samples(), Double.NaN);
    Map<String, List<byte[]>> sent = new TreeMap<>();
    try (Subscription<byte[]> topic = Subscription.ofBytes(kafka, List.of(kafka.strainTopic()))) {
      topic.rewind(kafka.strainTopic(), 10 * SECONDS);
      while (!topic.isAtTheEnd()) {
        topic
            .poll()
            .forEach(
                record ->
                    sent.computeIfAbsent(record.key(), none -> new ArrayList<>())
                        .add(record.value()));
      }
    }
    strain.forEach(
        (detector, seconds) -> {
          List<byte[]> expected = new ArrayList<>();
          seconds.forEach(
              new Conditioner(
                      detector,
                      ConditioningSettings.DEFAULTS,
                      segment -> expected.add(StrainMessages.encode(segment)))
                  ::accept);
          assertThat(sent.get(detector)).containsExactlyElementsOf(expected);
        });
  }

  private Config config(Jobs jobs, String broker, String channel) throws IOException {
    return jobs.config(
        broker,
        "arrakis.",
        "strain.arrakis: 127.0.0.1:" + port,
        "strain.channels: [H1:GDS-CALIB_STRAIN, " + channel + "]",
        "flink.parallelism: 1");
  }

  private Map<String, List<RawSecond>> writeStrain() throws IOException {
    Map<String, List<RawSecond>> strain = new TreeMap<>();
    for (String detector : DETECTORS) {
      List<RawSecond> seconds =
          RawStrain.withSignal(
              RawStrain.noise(SECONDS, 2048, detector.hashCode()), Jobs.BANK.get(10), SIGNAL, 15);
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * 2048 * SECONDS);
      seconds.forEach(second -> Arrays.stream(second.samples()).forEach(bytes::putDouble));
      Files.write(folder.resolve(detector), bytes.array());
      strain.put(detector, seconds);
    }
    return strain;
  }

  /** Kills any server, and starts another that has so many seconds. */
  private void serve(int seconds, String... kafka) throws IOException, InterruptedException {
    stop();
    String python =
        Objects.requireNonNull(
            System.getenv("ARRAKIS_PYTHON"),
            "set ARRAKIS_PYTHON to a Python that has arrakis-server, as .ci/run does");
    List<String> command =
        new ArrayList<>(
            Stream.of(python, "src/test/python/serve.py", port, folder, Whitened.START, seconds)
                .map(String::valueOf)
                .toList());
    command.addAll(List.of(kafka));
    Path log = folder.resolve("server.log");
    server = new ProcessBuilder(command).redirectError(log.toFile()).start();
    assertThat(server.inputReader().readLine()).as(Files.readString(log)).isEqualTo("serving");
  }

  private void stop() throws InterruptedException {
    if (server != null) {
      server.destroyForcibly().waitFor();
    }
  }
}
