package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.search.strain.LeapSeconds;

/** The uploader between real Kafka and a {@link StandIn} that fails in many ways. */
@ExtendWith(SharedBroker.class)
@Timeout(100)
class UploadIT {
  private static final String TOKEN = "secret.token-value";

  @TempDir Path folder;

  private KafkaSettings kafka;
  private StandIn server;

  @BeforeEach
  void start(SharedBroker.Broker broker) throws Exception {
    kafka = new KafkaSettings(broker.address(), UUID.randomUUID() + ".");
    Topics.createOnly(
        kafka, List.of(kafka.candidatesTopic(), kafka.warningsTopic(), kafka.measurementsTopic()));
    server = new StandIn(0);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void significantEventsGoOnceWithWhatGwceleryExpects() throws Exception {
    candidates(
        Events.of("A", 0, 1, 1e-8),
        "garbage",
        Events.of("quiet", 0, 2, 1e-3),
        Events.of("A", 0, 1, 1e-8),
        Events.of("A", 1, 1, 2e-8));
    upload().succeeded();
    Events.publish(
        kafka, kafka.warningsTopic(), Events.of("W", 0, 3, 1e-6).put("seconds_before_merger", 30));
    upload().succeeded();

    assertThat(server.events())
        .extracting(
            event ->
                Stream.of("group", "pipeline", "search", "offline", "labels")
                    .map(event::field)
                    .collect(Collectors.joining(" ")))
        .containsExactly(
            "Test Periastron AllSky True ", "Test Periastron EarlyWarning True EARLY_WARNING");
    assertThat(server.events().get(1).field("eventFile"))
        .contains("coinc_inspiral", "seconds_before_merger");
    for (String event : List.of("/api/events/T1", "/api/events/T2")) {
      assertThat(server.sent("PUT", event + "/labels/PASTRO_READY")).hasSize(1);
      assertThat(server.sent("POST", event + "/log/"))
          .singleElement()
          .extracting(
              log ->
                  log.field("tagname")
                      + " "
                      + log.field("upload.filename")
                      + " "
                      + log.field("upload"))
          .isEqualTo(
              "p_astro periastron.p_astro.json {\"BNS\":0.75,\"NSBH\":0.0,\"BBH\":0.0,\"Terrestrial\":0.25}");
    }
    assertThat(posts()).containsExactly("A 0 new", "W 0 new");
  }

  @Test
  void aMeasurementGoesOnceWithItsEventWhicheverComesFirst() throws Exception {
    Events.publish(
        kafka,
        kafka.measurementsTopic(),
        Events.measurement("early"),
        Events.measurement("quiet"),
        "garbage");
    candidates(Events.of("late", 0, 1, 1e-8), Events.of("quiet", 0, 3, 1e-2));
    upload().succeeded();
    Events.publish(
        kafka, kafka.measurementsTopic(), Events.measurement("late"), Events.measurement("late"));
    upload().succeeded();
    candidates(Events.of("early", 0, 2, 1e-8), Events.of("early", 1, 2, 1e-8));
    upload().succeeded();

    assertThat(posts())
        .containsExactly("late 0 new", "late 0 measured", "early 0 new", "early 0 measured");
    assertThat(
            new ObjectMapper()
                .readTree(server.sent("POST", "/hook").get(1).body())
                .get("measurement"))
        .isEqualTo(Events.measurement("late"));
    for (String event : List.of("T1", "T2")) {
      assertThat(server.sent("POST", "/api/events/" + event + "/log/"))
          .filteredOn(
              log -> log.field("comment").startsWith("Measured by Periastron: eccentricity under"))
          .singleElement()
          .matches(log -> log.field("upload.filename").equals("periastron.measurement.json"));
    }
  }

  @Test
  void aBetterTemplateIsANewEventAndADemotionIsLogged() throws Exception {
    candidates(
        Events.of("A", 0, 1, 1e-5),
        Events.of("A", 1, 2, 1e-8),
        Events.of("A", 2, 2, 1e-10),
        Events.of("A", 3, 2, 1e-2),
        Events.of("A", 4, 2, 1e-1));

    upload().succeeded();

    assertThat(server.events()).hasSize(2);
    assertThat(comments("T1")).hasSize(2).last().asString().startsWith("Superseded by T2");
    assertThat(comments("T2"))
        .extracting(words -> words.split("[ ,]")[0])
        .containsExactly("Source", "Ranked", "Demoted");
    assertThat(server.sent("PUT", "/api/events/T2")).hasSize(2);
    assertThat(posts()).containsExactly("A 0 new", "A 1 revised", "A 2 revised", "A 3 demoted");
  }

  @Test
  void whenTheFirstAnswerToEachStepIsLostNoneIsTakenTwice() throws Exception {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    server.fault =
        request ->
            !request.method().equals("GET")
                    && seen.add(request.path() + request.field("comment") + request.body())
                ? StandIn.LOST
                : StandIn.NONE;
    candidates(Events.of("A", 0, 1, 1e-8), Events.of("A", 1, 1, 1e-2));

    upload().succeeded();

    assertThat(server.events()).hasSize(1);
    assertThat(comments("T1")).hasSize(2);
    assertThat(server.sent("PUT", "/api/events/T1/labels/PASTRO_READY")).hasSize(1);
    assertThat(
            server.sent("POST", "/hook").stream()
                .map(post -> post.headers().get("idempotency-key") + post.body())
                .distinct())
        .hasSize(2);
  }

  @Test
  void aServerThatIsDownIsWaitedForAndDoesNotHoldUpTheOther() throws Exception {
    candidates(Events.of("A", 0, 1, 1e-8));
    String address = server.address("/api/");
    int port = server.port();
    server.close();
    try (StandIn hook = new StandIn(0)) {
      CompletableFuture<Run> run =
          CompletableFuture.supplyAsync(
              () -> uploadTo("--gracedb", address, "--webhook", hook.address("/hook")));
      while (hook.done.isEmpty() && !run.isDone()) {
        Thread.sleep(50);
      }
      server = new StandIn(port);
      AtomicInteger busy = new AtomicInteger(2);
      server.fault =
          request -> request.creates() && busy.getAndDecrement() > 0 ? 503 : StandIn.NONE;

      assertThat(run.get().succeeded().err()).contains("HTTP 503", "trying again");
      assertThat(server.events()).hasSize(1);
    }
  }

  @Test
  void aRefusalIsReportedWithoutTheTokenBlocksNothingAndCanBeTriedAgain() throws Exception {
    Path token = Files.writeString(folder.resolve("token"), TOKEN + "\n");
    server.fault = request -> request.field("eventFile").contains(">bad<") ? 400 : StandIn.NONE;
    candidates(Events.of("bad", 0, 1, 1e-8), Events.of("good", 0, 2, 1e-8));

    Run run = upload("--token-file", token).succeeded();

    assertThat(run.err())
        .contains("refused bad revision 0: HTTP 400", "[token]")
        .doesNotContain(TOKEN);
    assertThat(server.events())
        .singleElement()
        .matches(event -> event.headers().get("authorization").equals("Bearer " + TOKEN));
    assertThat(server.sent("POST", "/hook"))
        .hasSize(2)
        .noneMatch(post -> post.headers().containsKey("authorization"));
    server.fault = request -> StandIn.NONE;
    upload().succeeded();
    assertThat(server.events()).hasSize(1);
    upload("--retry-refused").succeeded();
    upload("--retry-refused").succeeded();
    assertThat(server.events()).hasSize(2);
  }

  @Test
  void aRateThatPassesAThresholdOfGwceleryIsANewEvent() throws Exception {
    candidates(
        Events.of("A", 0, 1, 8e-8),
        Events.of("A", 1, 1, 6e-8),
        Events.of("A", 2, 1, 5e-8),
        Events.of("A", 3, 1, 4e-8));

    upload().succeeded();

    assertThat(server.events()).hasSize(2);
    assertThat(comments("T1")).last().asString().startsWith("Superseded by T2");
    assertThat(posts()).containsExactly("A 0 new");
  }

  @Test
  void onlyRecentEventsAreOnlineAndNoWarningFollowsItsMerger() throws Exception {
    long now = LeapSeconds.toGps(Instant.now()).seconds();
    candidates(
        Events.at(now - 4000, Events.of("old", 0, 1, 1e-8)),
        Events.at(now - 20, Events.of("new", 0, 2, 1e-8)));
    upload().succeeded();
    for (int ahead : new int[] {-5, 300}) {
      Events.publish(
          kafka,
          kafka.warningsTopic(),
          Events.at(now + ahead, Events.of("W" + ahead, 0, 3, 1e-8))
              .put("seconds_before_merger", 30));
    }

    assertThat(upload().succeeded().err()).contains("W-5 revision 0 is not sent");
    assertThat(server.events())
        .extracting(event -> event.field("offline"))
        .containsExactly("True", "False", "False");
    assertThat(server.sent("POST", "/hook").get(0).body()).contains("\"offline\":true");
    assertThat(server.sent("POST", "/hook").get(1).body()).contains("\"offline\":false");
  }

  @Test
  void aBadTokenIsRefusedAtTheStartAndALapseIsWaitedOut() throws Exception {
    Path token = Files.writeString(folder.resolve("token"), TOKEN);
    server.wantedToken = "another";
    uploadTo("--gracedb", server.address("/api/"), "--token-file", token)
        .wasRefusedFor("does not know who you are");
    server.wantedToken = TOKEN;
    AtomicInteger tries = new AtomicInteger();
    server.fault =
        request -> {
          if (request.field("tagname").equals("p_astro")) {
            server.wantedToken = tries.incrementAndGet() < 3 ? "another" : TOKEN;
          }
          return StandIn.NONE;
        };
    candidates(Events.of("A", 0, 1, 1e-8));

    assertThat(
            uploadTo("--gracedb", server.address("/api/"), "--token-file", token).succeeded().err())
        .contains("HTTP 403", "trying again");
    assertThat(server.events()).hasSize(1);
    assertThat(server.sent("PUT", "/api/events/T1/labels/PASTRO_READY")).hasSize(1);
  }

  @Test
  void aRehearsalInTestDoesNotStandForTheRealEvent() throws Exception {
    candidates(Events.of("A", 0, 1, 1e-8));

    upload().succeeded();
    upload("--group", "CBC").succeeded();
    FileUtils.deleteDirectory(folder.resolve("state").toFile());
    upload("--group", "CBC").succeeded();

    assertThat(server.events())
        .extracting(event -> event.field("group"))
        .containsExactly("Test", "CBC");
  }

  @Test
  void anEventThatTheServerCouldNotReadIsARefusalWithAStatus() throws Exception {
    server.parses = false;
    candidates(Events.of("A", 0, 1, 1e-8));

    Run run = upload();

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("read no rate", "Could not extract", "refused every event");
  }

  @Test
  void anUntriggeredKagraIsLeftOut() throws Exception {
    for (double snr : new double[] {2, 9}) {
      ObjectNode event =
          (ObjectNode)
              new ObjectMapper()
                  .readTree(
                      Events.of("A" + snr, 0, 1, 1e-8).toString().replace("\"H1\"", "\"K1\""));
      event
          .withArray("triggers")
          .forEach(
              trigger ->
                  ((ObjectNode) trigger)
                      .put("snr", trigger.get("detector").asText().equals("K1") ? snr : 12));
      candidates(event);
    }

    assertThat(upload().succeeded().err())
        .containsOnlyOnce("has a trigger of K1")
        .contains("T2 has");
    assertThat(server.events())
        .extracting(event -> event.field("eventFile").contains("K1"))
        .containsExactly(false, true);
  }

  @Test
  void aWebhookKeepsItsSecretHeedsADateAndMayAnswerWithoutEnd() throws Exception {
    Path address = Files.writeString(folder.resolve("hook"), server.address("/s3cret\n"));
    Instant allowed = Instant.now().plusSeconds(3).truncatedTo(ChronoUnit.SECONDS);
    server.retryAfter =
        DateTimeFormatter.RFC_1123_DATE_TIME.format(allowed.atOffset(ZoneOffset.UTC));
    AtomicInteger tries = new AtomicInteger();
    server.fault =
        request ->
            tries.incrementAndGet() == 1
                ? 429
                : request.body().contains("\"gone\"") || Instant.now().isBefore(allowed)
                    ? 404
                    : StandIn.HUGE;
    candidates(Events.of("A", 0, 1, 1e-8), Events.of("gone", 0, 2, 1e-8));

    Run run = uploadTo("--webhook-file", address).succeeded();

    assertThat(run.out()).contains("sent A");
    assertThat(run.err()).contains("refused gone revision 0: HTTP 404").doesNotContain("s3cret");
    assertThat(server.done).hasSize(1);
  }

  @Test
  void aClientCertificateWorksWithEitherFormOfKey() throws Exception {
    SelfSigned own = SelfSigned.in(folder, "own");
    try (StandIn secure = StandIn.secure(own.context())) {
      for (Path key : List.of(own.key(), own.traditionalKey())) {
        candidates(Events.of(key.getFileName().toString(), 0, 1, 1e-8));
        uploadTo(
                "--gracedb",
                secure.address("/api/"),
                "--cert",
                own.certificate(),
                "--key",
                key,
                "--ca-file",
                own.certificate())
            .succeeded();
      }

      assertThat(secure.events()).hasSize(2);
      uploadTo("--gracedb", secure.address("/api/"), "--cert", own.certificate())
          .wasRefusedFor("no private key");
    }
  }

  @Test
  void whatCannotWorkIsRefusedAtTheStart() throws Exception {
    uploadTo().wasRefusedFor("no default server");
    uploadTo("--webhook", "127.0.0.1/hook").wasRefusedFor("--webhook must be an address");
    uploadTo("--gracedb", server.address("/wrong/")).wasRefusedFor("HTTP 404");
    uploadTo("--gracedb", server.address("/api/"), "--group", "Burst")
        .wasRefusedFor("Burst is not one");
    Run pasted = uploadTo("--gracedb", server.address("/api/"), "--token-file", TOKEN);
    pasted.wasRefusedFor("give its path");
    assertThat(pasted.err()).doesNotContain(TOKEN);
    uploadTo("--webhook", server.address("/hook"), "--name", "typo").wasRefusedFor("no topic");
    server.pipelines.remove("Periastron");
    uploadTo("--gracedb", server.address("/api/")).wasRefusedFor("no pipeline periastron");
    assertThat(server.done).isEmpty();
  }

  private void candidates(Object... messages) throws Exception {
    Events.publish(kafka, kafka.candidatesTopic(), messages);
  }

  private Run upload(Object... more) {
    return uploadTo(
        "--gracedb", server.address("/api/"), "--webhook", server.address("/hook"), List.of(more));
  }

  private Run uploadTo(Object... flags) {
    return Run.of(
        "upload",
        "--once",
        "--bootstrap-servers",
        kafka.bootstrapServers(),
        "--topic-prefix",
        kafka.topicPrefix(),
        "--state",
        folder.resolve("state"),
        List.of(Run.words(flags)));
  }

  private List<String> comments(String event) {
    return server.sent("POST", "/api/events/" + event + "/log/").stream()
        .map(log -> log.field("comment"))
        .toList();
  }

  private List<String> posts() throws IOException {
    List<String> posts = new ArrayList<>();
    for (StandIn.Request post : server.sent("POST", "/hook")) {
      JsonNode json = new ObjectMapper().readTree(post.body());
      posts.add(
          json.get("id").asText() + " " + json.get("revision") + " " + json.get("action").asText());
    }
    return posts;
  }
}
