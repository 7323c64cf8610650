package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.periastron.search.Whitened.START;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.cli.SharedBroker.Broker;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.ResumePoint;
import org.periastron.waveform.SharedData;

/** What a user of commit f3c4b63 has on disk goes on giving that release's results. */
@ExtendWith(SharedBroker.class)
@Timeout(150)
class SecondReleaseFilesIT {
  private static final Path RECORDS =
      SharedData.checkout().resolve("cli/src/test/resources/files-2");
  private static final List<String> RESULTS =
      List.of("triggers.jsonl", "candidates.jsonl", "singles.jsonl", "noise-model.json");

  /** An unfinished search holds this name of its strain, so it is relative to the module. */
  private static final Path STRAIN = Path.of("target", "strain-2");

  private static final String UPLOAD_PREFIX = "upload-2.";

  /** The server that the recorded uploader sent to. */
  private static final int UPLOAD_PORT = 18_443;

  @TempDir Path folder;

  @Test
  void anUnfinishedSearchEndsWithThatReleasesResults(Broker broker) throws IOException {
    Path results = folder.resolve("results");
    PathUtils.copyDirectory(RECORDS.resolve("unfinished-search"), Files.createDirectory(results));

    Run run = Run.of(searchOfARegion(), broker.flags(), "--out", results, "--resume").succeeded();

    assertThat(run.err()).contains("s are done already");
    assertAsRecorded(results, "finished-search");
  }

  @Test
  void aNoiseModelGivesThatReleasesRanksAndRates(Broker broker) throws IOException {
    Path results = folder.resolve("results");

    Run.of(searchWithTheModel(), broker.flags(), "--out", results).succeeded();

    assertAsRecorded(results, "search-with-model");
  }

  /** The first three messages had been dealt with, and the webhook had refused the third. */
  @Test
  void anUploaderRepeatsNothingAndRevisesWhatItHadSent(Broker broker) throws Exception {
    KafkaSettings kafka = publishTheFirstEvents(broker);
    Events.publish(
        kafka,
        kafka.candidatesTopic(),
        Events.of("A", 0, 1, 1e-6),
        Events.of("A", 1, 1, 9e-8),
        Events.of("B", 1, 2, 1e-2),
        Events.of("D", 0, 4, 1e-8));
    try (StandIn server = new StandIn(0)) {
      for (String path : List.of("/hook", "/api/ Test")) {
        PathUtils.copyDirectory(
            RECORDS.resolve("uploader").resolve(ledger("http://127.0.0.1:" + UPLOAD_PORT + path)),
            Files.createDirectories(folder.resolve(ledger(server.address(path)))));
      }

      upload(kafka, server, folder, "--retry-refused");

      List<String> posts = new ArrayList<>();
      for (StandIn.Request post : server.sent("POST", "/hook")) {
        JsonNode json = new ObjectMapper().readTree(post.body());
        posts.add(json.get("id").asText() + " " + json.get("action").asText());
      }
      assertThat(posts).containsExactly("C new", "A revised", "B demoted", "D new");
      assertThat(server.events()).hasSize(1);
      assertThat(server.sent("PUT", "/api/events/T1")).hasSize(1);
      assertThat(server.sent("POST", "/api/events/T2/log/"))
          .singleElement()
          .matches(log -> log.field("comment").startsWith("Demoted"));
    }
  }

  /** Run alone, at the release, with -Drecord=true. An earlier record is never replaced. */
  @Test
  @EnabledIfSystemProperty(named = "record", matches = "true")
  void recordThisRelease(Broker broker) throws Exception {
    assertThat(RECORDS).doesNotExist();
    Path unfinished = folder.resolve("unfinished-search");
    Path point = unfinished.resolve("unfinished/resume.json");
    Process killed =
        new Launcher(Path.of("").toAbsolutePath(), "")
            .start(searchOfARegion(), "--out", unfinished);
    while (!Files.exists(point) || savedSecond(point) < START + 25) {
      assertThat(killed.isAlive()).isTrue();
      Thread.sleep(10);
    }
    killed.destroyForcibly().waitFor();
    Files.delete(unfinished.resolve("periastron.log"));
    PathUtils.copyDirectory(
        unfinished, Files.createDirectories(RECORDS.resolve("unfinished-search")));

    record(searchOfARegion(), "finished-search");
    Files.copy(
        folder.resolve("finished-search/noise-model.json"), RECORDS.resolve("noise-model.json"));
    record(searchWithTheModel(), "search-with-model");

    try (StandIn server = new StandIn(UPLOAD_PORT)) {
      server.fault = request -> request.body().contains("\"id\":\"C\"") ? 403 : StandIn.NONE;
      upload(publishTheFirstEvents(broker), server, RECORDS.resolve("uploader"));
    }
  }

  private static long savedSecond(Path point) {
    ResumePoint.Position position = ResumePoint.read(point).position();
    return position == null ? 0 : position.second();
  }

  private void record(List<Object> search, String name) throws IOException {
    Run.of(search, "--out", folder.resolve(name)).succeeded();
    for (String file : RESULTS) {
      SameMessages.record(
          Files.readAllLines(folder.resolve(name).resolve(file)),
          Files.createDirectories(RECORDS.resolve(name)).resolve(file));
    }
  }

  private static void assertAsRecorded(Path results, String name) throws IOException {
    for (String file : RESULTS) {
      SameMessages.assertAgree(
          Files.readAllLines(results.resolve(file)), RECORDS.resolve(name).resolve(file));
    }
  }

  private List<Object> searchOfARegion() throws IOException {
    return List.of(
        "search",
        simulate(0, 128),
        "--config",
        Files.writeString(
            folder.resolve("region.yaml"),
            """
            bank: {mass1: [8, 10], mass2: [8, 10], eccentricity: [0, 0.1]}
            coincidence: {time_slides: 400}
            flink: {checkpoint_interval_seconds: 0.1}
            """));
  }

  /** Of other noise than the model was learned from. */
  private List<Object> searchWithTheModel() throws IOException {
    return List.of(
        "search",
        simulate(1, 48),
        "--bank",
        RECORDS.resolve("unfinished-search/bank.csv"),
        "--noise-model",
        RECORDS.resolve("noise-model.json"),
        "--config",
        Files.writeString(folder.resolve("model.yaml"), "coincidence.freeze_noise_model: false"));
  }

  private Path simulate(int seed, int seconds) throws IOException {
    Path signals =
        Files.writeString(
            folder.resolve("signals.csv"),
            "mass1,mass2,eccentricity,end_time,snr\n9,8,0.1,%d.3,15\n9,8.5,0,%d.7,9\n"
                .formatted(START + 20, START + seconds - 6));
    Path strain = STRAIN.resolve(Integer.toString(seed));
    Run.of(
            "simulate",
            "--duration",
            seconds,
            "--sample-rate",
            2048,
            "--seed",
            seed,
            "--injections",
            signals,
            "--out",
            strain,
            "--overwrite")
        .succeeded();
    Files.delete(strain.resolve("injected.csv"));
    return strain;
  }

  private static KafkaSettings publishTheFirstEvents(Broker broker) throws Exception {
    KafkaSettings kafka = new KafkaSettings(broker.address(), UPLOAD_PREFIX);
    Topics.createOnly(kafka, List.of(kafka.candidatesTopic(), kafka.warningsTopic()));
    Events.publish(
        kafka,
        kafka.candidatesTopic(),
        Events.of("A", 0, 1, 1e-6),
        Events.of("B", 0, 2, 1e-6),
        Events.of("C", 0, 3, 1e-6));
    return kafka;
  }

  private static void upload(KafkaSettings kafka, StandIn server, Path state, String... more) {
    Run.of(
            "upload",
            "--once",
            "--bootstrap-servers",
            kafka.bootstrapServers(),
            "--topic-prefix",
            kafka.topicPrefix(),
            "--state",
            state,
            "--gracedb",
            server.address("/api/"),
            "--webhook",
            server.address("/hook"),
            List.of(more))
        .succeeded();
  }

  /** A destination's folder is named by the start of the SHA-256 of its address and the topics. */
  private static String ledger(String destination) throws NoSuchAlgorithmException {
    ByteBuffer hash =
        ByteBuffer.wrap(
            MessageDigest.getInstance("SHA-256")
                .digest((destination + " " + UPLOAD_PREFIX).getBytes(StandardCharsets.UTF_8)));
    return new UUID(hash.getLong(), hash.getLong()).toString();
  }
}
