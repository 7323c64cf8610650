package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.cli.Browser.HOSTILE;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogType;
import org.periastron.cli.local.EmbeddedBroker;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.frame.Frames;
import org.periastron.formats.lldd.Chunk;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.SliceLoad;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.Strains;
import org.periastron.search.Whitened;
import org.periastron.search.measurement.Estimate;
import org.periastron.search.measurement.Quantity;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;

/**
 * A live search from end to end. Frames come from a second Kafka, two named searches share the
 * whitened strain, and the events reach a stand-in for GraceDB and the live page.
 */
@ExtendWith(SharedBroker.class)
@Timeout(240)
class LiveSearchIT {
  private static final long START = 1_400_000_000;
  private static final int SECONDS = 96;
  private static final double MERGER = 88.4;

  @TempDir static Path folder;

  private static KafkaSettings kafka;
  private static List<Candidate> warnings;
  private static List<String> candidates;
  private static List<String> othersCandidates;
  private static List<String> measurements;

  @BeforeAll
  static void search(SharedBroker.Broker broker) throws Exception {
    Path signal =
        Files.writeString(
            folder.resolve("signal.csv"),
            "mass1,mass2,eccentricity,end_time,snr\n2.6,2.4,0.2," + (START + MERGER) + ",40\n");
    Run.of(
            "simulate",
            "--injections",
            signal,
            "--start",
            START,
            "--duration",
            SECONDS,
            "--out",
            folder.resolve("strain"))
        .succeeded();
    try (Jobs jobs = new Jobs(folder);
        EmbeddedBroker observatory = new EmbeddedBroker(folder.resolve("observatory"))) {
      Files.copy(signal, folder.resolve("bank.csv"), StandardCopyOption.REPLACE_EXISTING);
      Config other =
          jobs.config(
              broker.address(), "live.", "kafka.result_prefix: others.", "flink.parallelism: 1");
      Config config =
          jobs.config(
              broker.address(),
              "live.",
              "search.name: stars",
              "coincidence.measure: true",
              "strain.lldd: [H1, L1]",
              "frames_kafka.bootstrap_servers: " + observatory.bootstrapServers(),
              "conditioning.whitening: causal",
              "early_warning.seconds: [15, 8]",
              "flink.parallelism: 2");
      kafka = config.requireKafka();
      KafkaSettings frames = config.frameKafka().orElseThrow();
      Topics.createOnly(frames, config.frameTopics().values());
      Jobs.send(frames, frames(config));
      try (Results results = new Results(kafka);
          Results others = new Results(other.requireKafka())) {
        assertThat(List.of(jobs.start(config, null), jobs.start(other, null)))
            .noneMatch(Future::isDone);
        results.awaitTheEnd(2).awaitQuiet();
        warnings =
            results.of(kafka.warningsTopic()).stream().map(CandidateMessages::candidate).toList();
        candidates = results.lastRevisions();
        measurements = List.copyOf(results.of(kafka.measurementsTopic()));
        othersCandidates = others.awaitTheEnd(2).lastRevisions();
      }
    }
  }

  @Test
  void bothSearchesFindTheSignalInTheCausalStrainAndNameThemselves() {
    Candidate best = best(candidates);
    Candidate others = best(othersCandidates);

    assertThat(best.time().secondsSince(GpsTime.of(START, 0))).isCloseTo(MERGER, within(0.03));
    assertThat(best.networkSnr())
        .isCloseTo(40, withinPercentage(10))
        .isCloseTo(others.networkSnr(), withinPercentage(0.5));
    assertThat(best.firstWarning()).isEqualTo(loudestWarning(15).id());
    assertThat(loudestWarning(8).time().secondsSince(best.time())).isCloseTo(0, within(0.02));
    assertThat(candidates).allMatch(message -> message.endsWith("\"search_name\":\"stars\"}"));
    assertThat(othersCandidates)
        .allMatch(message -> message.endsWith("\"search_name\":\"others\"}"));
  }

  @Test
  void theJobMeasuresItsCandidateAndNoWarning() {
    Candidate best = best(candidates);

    assertThat(
            measurements.stream()
                .map(MeasurementMessages::measurement)
                .filter(each -> Math.abs(each.time().secondsSince(best.time())) < 1))
        .singleElement()
        .satisfies(
            measured -> {
              Estimate estimate = Objects.requireNonNull(measured.estimate());
              assertThat(measured.id()).isEqualTo(best.id());
              assertThat(estimate.of(Quantity.MODEL_ECCENTRICITY).median())
                  .isCloseTo(0.2, within(0.005));
              assertThat(estimate.lnBayes()).isGreaterThan(100);
              assertThat(Objects.requireNonNull(best.origin()).bestFit())
                  .isEqualTo(estimate.bestFit());
            });
    assertThat(measurements).allMatch(message -> message.endsWith("\"search_name\":\"stars\"}"));
  }

  @Test
  void anUploaderThatIsKilledHalfWaySendsEachEventOnce() throws Exception {
    Launcher launcher = new Launcher(Files.createDirectories(folder.resolve("upload")), "");
    try (StandIn server = new StandIn(0)) {
      List<Object> upload =
          List.of(
              "upload", "--once", "--gracedb", server.address("/api/"), "--far-hz", 1e-4, flags());
      CompletableFuture<Process> uploader = new CompletableFuture<>();
      // It dies as the server takes its second event, and never hears of it.
      server.fault =
          request -> {
            if (request.creates() && server.events().size() == 1) {
              uploader.join().destroyForcibly().onExit().join();
            }
            return StandIn.NONE;
          };
      uploader.complete(launcher.start(upload.toArray()));
      assertThat(uploader.get().waitFor()).isNotZero();

      assertThat(launcher.start(upload.toArray()).waitFor()).isZero();

      for (Candidate event : List.of(loudestWarning(15), loudestWarning(8), best(candidates))) {
        assertThat(server.events())
            .filteredOn(
                made ->
                    made.field("eventFile")
                        .contains("\"candidate_id:param\" Type=\"lstring\">" + event.id() + "<"))
            .singleElement()
            .satisfies(
                made -> {
                  String name = "/api/events/T" + (server.events().indexOf(made) + 1);
                  assertThat(made.field("search"))
                      .isEqualTo(event.isWarning() ? "EarlyWarning" : "AllSky");
                  assertThat(server.sent("POST", name + "/log/"))
                      .filteredOn(log -> log.field("comment").startsWith("Source"))
                      .hasSize(1);
                  assertThat(server.sent("PUT", name + "/labels/PASTRO_READY")).hasSize(1);
                });
      }
    }
  }

  @Test
  @NeedsChromium
  void theLivePageShowsTheSearchUpdatesItselfAndKeepsTextAsText() throws Exception {
    Launcher launcher = new Launcher(Files.createDirectories(folder.resolve("watch")), "");
    ChromeDriver browser = Browser.start();
    Process watch = launcher.start("watch", "--from-start", "--serve", 0, flags());
    try {
      browser.get(address(watch, launcher.folder().resolve("err")));
      await(browser, ".detectors", "ended");
      Jobs.publish(kafka, Whitened.inDesignNoise("V1", 2, Jobs.BANK.get(0), 1, 1).subList(0, 1));
      Events.publish(kafka, kafka.loadTopic(), ResultMessages.encode(new SliceLoad(1, 2, 123.45)));
      ObjectNode hostile = Events.of(HOSTILE, 0, 1, 1).put("first_warning", HOSTILE);
      hostile.findParents("detector").forEach(part -> ((ObjectNode) part).put("detector", HOSTILE));
      Events.publish(kafka, kafka.candidatesTopic(), hostile);

      assertThat(await(browser, ".detectors", "observing"))
          .containsPattern("V1\\s+observing\\s+19\\d Mpc");
      await(browser, ".load", "12345% of real time, in the busiest of 2 slices");
      await(browser, ".candidates", HOSTILE);
      assertThat(await(browser, ".candidates .significant", "2024-05-17 16:54:30"))
          .containsPattern("0\\.\\d+ to 0\\.\\d+\\*?\\s+\\+\\d+");
      assertThat(await(browser, ".figures", "Search behind the clock"))
          .contains("Neutron-star range", "UTC");
      assertThat(Files.readString(launcher.folder().resolve("out")))
          .containsPattern("measured +1400000088.* eccentricity 0\\.\\d+ to");
      assertThat(browser.findElements(By.tagName("img"))).isEmpty();
      String page = browser.getCurrentUrl();
      browser
          .findElement(By.cssSelector(".warnings a[href$='" + loudestWarning(8).id() + "']"))
          .click();
      assertThat(await(browser, ".close-up", "Warning 8 s before"))
          .contains("SNR series", "H1: whitened power");
      browser.get(page + "event?" + URLEncoder.encode(HOSTILE, StandardCharsets.UTF_8));
      await(browser, ".close-up", HOSTILE + ": whitened power");
      assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
      Run.of("watch", "--serve", URI.create(page).getPort(), flags())
          .wasRefusedFor("cannot be used");
    } finally {
      watch.destroy();
      browser.quit();
    }
  }

  private static String address(Process watch, Path notes) throws Exception {
    while (true) {
      Matcher found = Pattern.compile("http://\\S+/\n").matcher(Files.readString(notes));
      if (found.find()) {
        return found.group().strip();
      }
      assertThat(watch.isAlive()).as(Files.readString(notes)).isTrue();
      Thread.sleep(100);
    }
  }

  /**
   * The text of a part of the page, once it has some words. A script reads it, as the part may be
   * swapped.
   */
  private static String await(ChromeDriver browser, String selector, String words)
      throws InterruptedException {
    String text = "";
    for (int tries = 0; tries < 300 && !text.contains(words); tries++) {
      Thread.sleep(100);
      text =
          String.valueOf(
              browser.executeScript(
                  "return document.querySelector(arguments[0])?.innerText", selector));
    }
    assertThat(text).contains(words);
    return text;
  }

  private static List<String> flags() {
    return List.of(
        "--bootstrap-servers",
        kafka.bootstrapServers(),
        "--topic-prefix",
        "live.",
        "--name",
        "stars");
  }

  private static Candidate best(List<String> messages) {
    return messages.stream()
        .map(CandidateMessages::candidate)
        .min(Candidate.BEST_FIRST)
        .orElseThrow();
  }

  private static Candidate loudestWarning(double seconds) {
    return warnings.stream()
        .filter(warning -> warning.secondsBeforeMerger() == seconds)
        .min(Candidate.BEST_FIRST)
        .orElseThrow();
  }

  /** A whole frame for each second, and the end markers. */
  private static List<ProducerRecord<String, byte[]>> frames(Config config) throws IOException {
    List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder.resolve("strain"))) {
      for (DetectorStrain strain :
          Strains.of(files.filter(file -> file.toString().endsWith(".hdf5")).toList(), List.of())) {
        String topic = config.frameTopic(strain.detector());
        for (long second = START; second < START + SECONDS; second++) {
          double[] samples = strain.second(second).orElseThrow().samples();
          records.add(
              new ProducerRecord<>(
                  topic,
                  new Frames()
                      .frame(second, 1)
                      .channel(strain.detector() + ":STRAIN", samples.length, samples)
                      .bytes()));
        }
        records.add(new ProducerRecord<>(topic, Chunk.endMarker()));
      }
    }
    return records;
  }
}
