package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.io.File;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.search.Whitened;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.strain.StrainSegment;

/** Faults in what comes on the strain topic, through real Kafka and Flink. */
@ExtendWith(SharedBroker.class)
@Timeout(100)
class StreamFaultsIT {
  @TempDir Path folder;

  @Test
  void badRecordsAndSegmentsAreCountedAndTheSignalsAroundThemAreFound(SharedBroker.Broker broker)
      throws Exception {
    try (Jobs jobs = new Jobs(folder)) {
      Config config = jobs.config(broker.address(), "faults.", "flink.parallelism: 2");
      KafkaSettings kafka = config.requireKafka();
      createStrainTopic(kafka, 1);
      float[] h1 = Jobs.strain("H1", 64, 20.3, 58.3);
      Arrays.fill(h1, 30 * SAMPLE_RATE, 31 * SAMPLE_RATE, Float.NaN);
      Arrays.fill(h1, 32 * SAMPLE_RATE, 34 * SAMPLE_RATE, 0);
      h1[40 * SAMPLE_RATE + 1000] = 1e6f;
      List<ProducerRecord<String, byte[]>> records =
          new ArrayList<>(
              Jobs.sideBySide(
                      Stream.of(
                          Whitened.untilTheEnd("H1", h1),
                          Whitened.untilTheEnd("L1", Jobs.strain("L1", 64, 20.3, 58.3))))
                  .stream()
                  .map(segment -> Jobs.record(kafka, segment))
                  .toList());
      Collections.swap(records, 36, 40);
      records.add(50, records.get(10));
      records.add(
          60,
          Jobs.record(
              kafka,
              StrainSegment.gap("H1", (Whitened.START + 900_000) * SAMPLE_RATE, SAMPLE_RATE)));
      byte[] later = records.get(0).value().clone();
      later[0] = 4;
      // Avro writes 2048 as 0x80 0x20 at this place, and 4096 as 0x80 0x40.
      byte[] faster = records.get(0).value().clone();
      faster[12] = 0x40;
      Stream.of(new byte[] {2, 9, 9}, later, new byte[2 << 20], faster)
          .forEach(
              value -> records.add(70, new ProducerRecord<>(kafka.strainTopic(), "H1", value)));
      Future<Void> job = jobs.start(config, null);

      Jobs.send(kafka, records);

      try (Results results = new Results(kafka).awaitTheEnd(2)) {
        assertThat(loudCandidates(results)).containsExactly(20L, 58L);
        assertThat(results.triggers()).filteredOn(trigger -> trigger.snr() > 7).hasSize(4);
        assertThat(
                results
                    .awaitUntil(() -> results.of(kafka.rejectedTopic()).size() == 4)
                    .of(kafka.rejectedTopic())
                    .toString())
            .contains(
                "sample_rate is 4096",
                "size of the message is 2097152",
                "schema_version is 2",
                "cut off");
      }
      assertThat(new Metrics(jobs.flink().cluster().getRestAddress().join()).ofDetector("H1"))
          .containsAllEntriesOf(
              Map.of(
                  "recordsRejected",
                  4.0,
                  "segmentsDropped",
                  2.0,
                  "secondsRefused",
                  2.0,
                  "gapSeconds",
                  3.0,
                  "gatedSeconds",
                  0.25,
                  "leftOut",
                  0.0))
          .hasEntrySatisfying("realTimeShare", share -> assertThat(share).isPositive())
          .hasEntrySatisfying("triggersPerSecond", rate -> assertThat(rate).isBetween(0.01, 4.0))
          .hasEntrySatisfying(
              "lagSeconds",
              lag ->
                  assertThat(lag)
                      .isCloseTo(
                          (double)
                              Duration.between(Instant.parse("2024-05-17T16:54:07Z"), Instant.now())
                                  .toSeconds(),
                          within(60.0)));
      assertThat(job).isNotDone();
    }
  }

  @Test
  @Tag("slow")
  void oneDetectorsPartitionMayBeReadLongBeforeTheOthers(SharedBroker.Broker broker)
      throws Exception {
    List<List<StrainSegment>> strain =
        Stream.of("H1", "L1")
            .map(name -> Whitened.untilTheEnd(name, Jobs.strain(name, 400, 100.3, 390.3)))
            .toList();
    List<List<String>> found = new ArrayList<>();
    for (int parallelism : new int[] {1, 5}) {
      try (Jobs jobs = new Jobs(folder)) {
        Config config =
            jobs.config(
                broker.address(),
                "order" + parallelism + ".",
                "flink.parallelism: " + parallelism,
                "search.snr_threshold: 4");
        KafkaSettings kafka = config.requireKafka();
        createStrainTopic(kafka, 3);
        Jobs.publish(kafka, parallelism == 1 ? Jobs.sideBySide(strain.stream()) : strain.get(0));
        Future<Void> job = jobs.start(config, null);
        try (Results results = new Results(kafka)) {
          if (parallelism > 1) {
            assertThat(results.awaitUntil(() -> results.searched("H1") > 399).triggers())
                .isNotEmpty();
            Jobs.publish(kafka, strain.get(1));
          }
          assertThat(loudCandidates(results.awaitTheEnd(2))).containsExactly(100L, 390L);
          found.add(results.of(kafka.candidatesTopic()));
        }
        assertThat(job).isNotDone();
      }
    }

    assertThat(found.get(1)).hasSizeGreaterThan(10).isEqualTo(found.get(0));
  }

  @Test
  void aLiveSearchGoesOnWithoutASilentDetectorAndWatchShowsIt(SharedBroker.Broker broker)
      throws Exception {
    try (Jobs jobs = new Jobs(folder)) {
      Config config =
          jobs.config(
              broker.address(),
              "silent.",
              "coincidence.detectors: [H1, L1, V1]",
              "coincidence.deadline_seconds: 4",
              "flink.parallelism: 1");
      Future<Void> job = jobs.start(config, null);

      Jobs.publish(
          config.requireKafka(),
          Jobs.sideBySide(
              Stream.of("H1", "L1")
                  .map(name -> Whitened.untilTheEnd(name, Jobs.strain(name, 32, 20.3)))));

      try (Results results = new Results(config.requireKafka()).awaitTheEnd(2)) {
        assertThat(loudCandidates(results)).containsExactly(20L);
        int lines = 2 + results.of(config.requireKafka().candidatesTopic()).size();
        Run watch =
            Run.of(
                    "watch",
                    broker.flags(),
                    "--topic-prefix",
                    "silent.",
                    "--from-start",
                    "--min-snr",
                    8,
                    "--count",
                    lines)
                .succeeded();
        assertThat(watch.out())
            .containsPattern("H1 +1400000020.30")
            .containsPattern("H1 L1 +1400000020.(30|29).*under 1 in .*revision 1");
      }
      assertThat(job).isNotDone();
    }
  }

  /** With H1 alone ahead, L1 is first left out, and then taken in again. */
  @ParameterizedTest
  @CsvSource({"H1 L1, 9000000", "H1, 5000"})
  void aClockThatJumpsAheadAndComesBackKeepsItsBackground(
      String wrong, long ahead, SharedBroker.Broker broker) throws Exception {
    try (Jobs jobs = new Jobs(folder)) {
      Config config =
          jobs.config(
              broker.address(),
              "jump" + ahead + ".",
              "coincidence.longest_lead_seconds: 24",
              "early_warning.seconds: [5]",
              "flink.parallelism: 2");
      List<StrainSegment> strain =
          Jobs.sideBySide(
                  Stream.of("H1", "L1")
                      .map(name -> Whitened.untilTheEnd(name, Jobs.strain(name, 128, 20.3, 100.3))))
              .stream()
              .map(
                  segment -> {
                    long second = segment.start() / SAMPLE_RATE - Whitened.START;
                    return second < 40 || second >= 80 || !wrong.contains(segment.detector())
                        ? segment
                        : StrainSegment.data(
                            segment.detector(),
                            segment.start() + ahead * SAMPLE_RATE,
                            segment.samples(),
                            List.of(),
                            List.of(),
                            segment.spectrum().orElseThrow());
                  })
              .toList();
      assertThat(jobs.start(config, null)).isNotDone();
      try (Results results = new Results(config.requireKafka())) {
        Jobs.publish(config.requireKafka(), strain.subList(0, 2 * 82));
        results.awaitUntil(() -> results.searched("H1") > (double) (ahead + 78));
        String savepoint = jobs.stopWithSavepoint(folder);
        Jobs.publish(config.requireKafka(), strain.subList(2 * 82, strain.size()));
        assertThat(jobs.start(config, savepoint)).isNotDone();

        assertThat(loudCandidates(results.awaitTheEnd(2))).containsExactly(20L, 100L);
        assertThat(results.triggers()).filteredOn(trigger -> trigger.snr() > 9).hasSize(4);
        assertThat(results.background().filter(BackgroundCurve::ended))
            .singleElement()
            .matches(curve -> curve.foregroundSeconds() > 80, "the time on both sides is counted");
      }
    }
  }

  @Test
  void strayNamesAreSearchedAFewAtATimeAndThenForgotten(SharedBroker.Broker broker)
      throws Exception {
    try (Jobs jobs = new Jobs(folder)) {
      Config config =
          jobs.config(
              broker.address(),
              "stray.",
              "coincidence.longest_lead_seconds: 60",
              "flink.parallelism: 2");
      KafkaSettings kafka = config.requireKafka();
      List<StrainSegment> strain = new ArrayList<>();
      float[] signal = Jobs.strain("X", 16, 12.3);
      IntStream.range(0, 50).forEach(i -> strain.addAll(Whitened.segments("X" + i, signal)));
      strain.addAll(
          Jobs.sideBySide(
              Stream.of("H1", "L1")
                  .map(name -> Whitened.untilTheEnd(name, Jobs.strain(name, 64)))));
      assertThat(jobs.start(config, null)).isNotDone();
      try (Results results = new Results(kafka)) {
        Jobs.publish(kafka, strain);

        assertThat(results.awaitTheEnd(2 + 16).triggers())
            .filteredOn(trigger -> trigger.snr() > 9)
            .hasSize(16);
        Path savepoint = Path.of(URI.create(jobs.stopWithSavepoint(folder)));
        StringBuilder saved = new StringBuilder();
        for (File file : savepoint.toFile().listFiles()) {
          saved.append(Files.readString(file.toPath(), StandardCharsets.ISO_8859_1));
        }
        // Smile puts B before a text of three letters, and Flink's keys have their length and 1.
        assertThat(saved.indexOf("detectorAH1")).isPositive();
        assertThat(Stream.of("detectorBX15", "\u0004X15"))
            .noneMatch(name -> saved.indexOf(name) >= 0);
      }
    }
  }

  @Test
  void withFramesOfFourSecondsTheDeadlineIsStillTimeOnTheWall(SharedBroker.Broker broker)
      throws Exception {
    try (Jobs jobs = new Jobs(folder)) {
      Config config =
          jobs.config(
              broker.address(),
              "slow.",
              "coincidence.detectors: [H1, L1, V1]",
              "coincidence.deadline_seconds: 6",
              "flink.parallelism: 1");
      List<StrainSegment> strain =
          Jobs.sideBySide(
              Stream.of("H1", "L1")
                  .map(name -> Whitened.segments(name, Jobs.strain(name, 16, 5.3))));
      assertThat(jobs.start(config, null)).isNotDone();
      try (Results results = new Results(config.requireKafka())) {
        Jobs.publish(config.requireKafka(), strain.subList(0, 16));
        results.awaitUntil(() -> results.searched("L1") > 6);
        Thread.sleep(4000);
        Jobs.publish(config.requireKafka(), strain.subList(16, 24));

        // No more strain comes, so only the clock can pass the deadline and let the candidate out.
        assertThat(loudCandidates(results.awaitUntil(() -> !loudCandidates(results).isEmpty())))
            .containsExactly(5L);
      }
    }
  }

  static List<Long> loudCandidates(Results results) {
    return results.lastRevisions().stream()
        .map(CandidateMessages::candidate)
        .filter(candidate -> candidate.networkSnr() > 10)
        .map(candidate -> candidate.time().seconds() - Whitened.START)
        .toList();
  }

  private static void createStrainTopic(KafkaSettings kafka, int partitions) throws Exception {
    try (Admin admin = Admin.create(kafka.client(Map.of()))) {
      admin
          .createTopics(
              List.of(
                  new NewTopic(kafka.strainTopic(), partitions, (short) 1)
                      .configs(Map.of("max.message.bytes", "4000000"))))
          .all()
          .get();
    }
  }
}
