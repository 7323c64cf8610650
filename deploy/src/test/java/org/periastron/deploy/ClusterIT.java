package org.periastron.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.periastron.cli.Jobs;
import org.periastron.cli.LongRun;
import org.periastron.cli.Results;
import org.periastron.cli.Run;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.Whitened;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

/**
 * The archive, unpacked outside the checkout: its demo, and its local cluster of separate
 * processes.
 */
@Timeout(400)
@SuppressWarnings("NullAway.Init")
class ClusterIT {
  private static final Path TARGET = SharedData.checkout().resolve("deploy/target");
  private static final String SETTINGS =
      "search.bank: bank.csv\nsearch.snr_threshold: 4\nconditioning.warm_up_seconds: 8\nflink.checkpoint_interval_seconds: 1\n";

  @TempDir static Path folder;

  private static Path home;
  private static final List<Integer> PORTS = new ArrayList<>();
  private static List<String> files;
  private static List<String> triggers;
  private static List<String> measurements;
  private static List<String> candidates;

  @BeforeAll
  static void unpackAndSearchUndisturbed() throws Exception {
    for (int i = 0; i < 4; i++) {
      PORTS.add(Distribution.freePort());
    }
    home = Files.createDirectory(folder.resolve("un packed"));
    run(
        "tar",
        "-xzf",
        TARGET.resolve("periastron.tar.gz").toString(),
        "--strip-components=1",
        "-C",
        home.toString());
    assertThat(run(home.resolve("bin/periastron").toString(), "demo")).contains("under 1 in");

    CsvBank.write(
        folder.resolve("bank.csv"),
        IntStream.range(0, 96)
            .mapToObj(i -> new Template(i, Binary.withoutSpin(8 + i / 16.0, 8), i % 4 / 10.0))
            .toList());
    Path signals =
        Files.writeString(
            folder.resolve("signals.csv"),
            IntStream.of(12, 21, 30, 44)
                .mapToObj(second -> "9,8," + (Whitened.START + second) + ".4,18\n")
                .collect(Collectors.joining("", "mass1,mass2,end_time,snr\n", "")));
    files =
        Run.of("simulate", "--duration", 50, "--injections", signals, "--out", folder)
            .succeeded()
            .out()
            .lines()
            .toList();
    Run.of(
            "search",
            "--config",
            Files.writeString(folder.resolve("plain.yaml"), SETTINGS),
            "--parallelism",
            1,
            "--out",
            folder,
            files)
        .succeeded();
    triggers = Files.readAllLines(folder.resolve("triggers.jsonl"));
    candidates = Files.readAllLines(folder.resolve("candidates.jsonl"));
    measurements = Files.readAllLines(folder.resolve("measurements.jsonl"));
    assertThat(Run.candidates(folder))
        .filteredOn(candidate -> candidate.networkSnr() > 12)
        .hasSize(4);
  }

  @BeforeEach
  void startWhatIsNotRunning() throws Exception {
    cluster("start");
  }

  @AfterAll
  static void stop() throws Exception {
    cluster("stop");
    assertThat(cluster("status")).doesNotContain("running");
  }

  @Test
  void exactlyOnceAKilledTaskManagerChangesNothing() throws Exception {
    KafkaSettings kafka = kafka("exactly-once.");
    String job = submit("exactly-once", "--parallelism", "2");
    try (Results results = new Results(kafka)) {
      Future<Run> replay = replayInRealTime(kafka);
      kill("taskmanager-1", job, results);

      replay.get().succeeded();
      assertThat(results.awaitTheEnd(2).of(kafka.triggersTopic()))
          .containsExactlyInAnyOrderElementsOf(triggers);
      assertThat(results.of(kafka.candidatesTopic())).doesNotHaveDuplicates();
      assertThat(results.lastRevisions()).isEqualTo(candidates);
      List<String> measured = results.of(kafka.measurementsTopic());
      results.awaitUntil(() -> measured.size() >= measurements.size());
      assertThat(measured).isNotEmpty().containsExactlyInAnyOrderElementsOf(measurements);
    }
    cluster("flink", "cancel", job);
  }

  @Test
  void atLeastOnceAKillAndThenARescaleAddOnlyRepeats() throws Exception {
    KafkaSettings kafka = kafka("at-least-once.");
    String job = submit("at-least-once", "--parallelism", "2");
    try (Results results = new Results(kafka)) {
      Future<Run> replay = replayInRealTime(kafka);
      kill("taskmanager-2", job, results);
      String savepoint = found("Path: (\\S+)", cluster("flink", "stop", job));
      job = submit("at-least-once", "--parallelism", "3", "--from-savepoint", savepoint);

      replay.get().succeeded();
      assertThat(results.awaitTheEnd(2).of(kafka.triggersTopic()).stream().distinct())
          .containsExactlyInAnyOrderElementsOf(triggers);
      assertThat(results.lastRevisions()).isEqualTo(candidates);
    }
    cluster("flink", "cancel", job);
  }

  @ParameterizedTest
  @MethodSource("org.periastron.cli.LongRun#all")
  void aReleasesSavepointSurvivesARescaleAndAKill(LongRun run) throws Exception {
    KafkaSettings kafka = kafka(run.prefix());
    run.writeBank(folder.resolve("long.csv"));
    Path config = Files.write(folder.resolve("long.yaml"), run.settings());
    List<ProducerRecord<String, byte[]>> frames = run.frames(kafka, false);
    try (Results results = new Results(kafka)) {
      Topics.create(kafka, frames.stream().map(ProducerRecord::topic).toList());
      run.publishThePast(kafka);
      String job =
          found(
              "JobID (\\w+)",
              cluster(
                  "submit",
                  "--config",
                  config.toString(),
                  "--bank",
                  "long.csv",
                  "--topic-prefix",
                  run.prefix(),
                  "--parallelism",
                  "3",
                  "--from-savepoint",
                  run.savepoint(folder).toString()));
      Jobs.send(kafka, frames.subList(0, frames.size() / 2));
      results.awaitUntil(() -> results.searched("L1") > run.halfWay());
      destroy("taskmanager-1");
      Jobs.send(kafka, frames.subList(frames.size() / 2, frames.size()));

      run.assertCarriedOn(results, kafka);
      assertThat(Files.readString(folder.resolve("cluster/jobmanager.log")))
          .containsPattern(job + ".* RUNNING to RESTARTING");
      cluster("flink", "cancel", job);
    }
  }

  @Test
  void aSeparateProjectRunsTheExampleOfTheDocs() throws Exception {
    Path example = SharedData.checkout().resolve("deploy/example");
    String shown =
        found(
            "(?s)```java\n(.*?)```",
            Files.readString(SharedData.checkout().resolve("deploy/README.md")));
    assertThat(Files.readString(example.resolve("src/main/java/example/OwnJob.java")))
        .containsIgnoringWhitespaces(shown);
    KafkaSettings kafka = kafka("");
    try (Results results = new Results(kafka)) {
      String job =
          found(
              "JobID (\\w+)",
              cluster(
                  "flink",
                  "run",
                  "--detached",
                  example.resolve("target/own-job.jar").toString(),
                  kafka.bootstrapServers(),
                  "bank.csv"));

      Run.of("replay", "--bootstrap-servers", kafka.bootstrapServers(), files).succeeded();

      results.awaitUntil(
          () ->
              results.lastRevisions().stream()
                      .map(CandidateMessages::candidate)
                      .filter(candidate -> candidate.networkSnr() > 12)
                      .count()
                  == 4);
      assertThat(cluster("status")).contains(job, "RUNNING");
      cluster("flink", "cancel", job);
    }
  }

  @Test
  void withNoKafkaTheJobSaysSoAndIsNotSubmitted() throws Exception {
    int closed = Distribution.freePort();

    assertThatThrownBy(
            () ->
                cluster(
                    "submit", "--bank", "bank.csv", "--bootstrap-servers", "127.0.0.1:" + closed))
        .hasMessageContaining("cannot use Kafka at 127.0.0.1:" + closed);
  }

  /** Each TaskManager holds one of the job's two slices. */
  private static void kill(String taskManager, String job, Results results) throws Exception {
    results.awaitUntil(() -> results.searched("L1") > 15);
    long killed = System.nanoTime();
    destroy(taskManager);
    double before = results.awaitUntil(() -> System.nanoTime() - killed > 1e9).searched("L1");
    results.awaitUntil(() -> results.searched("L1") > before);
    double seconds = (double) (System.nanoTime() - killed) / 1e9;
    System.out.printf(
        Locale.ROOT, "Output resumed %.1f s after %s was killed%n", seconds, taskManager);
    assertThat(seconds).isLessThan(15);
    assertThat(Files.readString(folder.resolve("cluster/jobmanager.log")))
        .contains("Restoring job " + job);
  }

  private static void destroy(String process) throws Exception {
    ProcessHandle running =
        ProcessHandle.of(
                Long.parseLong(
                    Files.readString(folder.resolve("cluster/" + process + ".pid")).strip()))
            .orElseThrow();
    running.destroyForcibly();
  }

  private static Future<Run> replayInRealTime(KafkaSettings kafka) {
    FutureTask<Run> replay =
        new FutureTask<>(
            () ->
                Run.of(
                    "replay",
                    "--config",
                    folder.resolve("plain.yaml"),
                    "--bootstrap-servers",
                    kafka.bootstrapServers(),
                    "--topic-prefix",
                    kafka.topicPrefix(),
                    "--speed",
                    1,
                    files));
    new Thread(replay).start();
    return replay;
  }

  private static String submit(String delivery, String... flags) throws Exception {
    Files.writeString(
        folder.resolve("job.yaml"),
        SETTINGS + "kafka.delivery: " + delivery + "\nkafka.topic_prefix: " + delivery + ".\n");
    return found(
        "JobID (\\w+)",
        cluster(
            Stream.concat(Stream.of("submit", "--config", "job.yaml"), Arrays.stream(flags))
                .toArray(String[]::new)));
  }

  private static KafkaSettings kafka(String prefix) {
    return new KafkaSettings("127.0.0.1:" + PORTS.get(0), prefix);
  }

  private static String found(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .findFirst()
        .orElseThrow(() -> new AssertionError(text))
        .group(1);
  }

  private static String cluster(String... args) throws Exception {
    return run(
        Stream.concat(
                Stream.of(home.resolve("deploy/local-cluster").toString()), Arrays.stream(args))
            .toArray(String[]::new));
  }

  private static String run(String... command) throws Exception {
    Path output = folder.resolve("output");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().put("PERIASTRON_CLUSTER", folder.resolve("cluster").toString());
    builder
        .environment()
        .put(
            "PERIASTRON_PORTS",
            PORTS.stream().map(String::valueOf).collect(Collectors.joining(" ")));
    if (builder.start().waitFor() != 0) {
      throw new IOException(Files.readString(output));
    }
    return Files.readString(output);
  }
}
