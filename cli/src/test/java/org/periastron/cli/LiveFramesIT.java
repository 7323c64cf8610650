package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.export.Exports;
import org.periastron.formats.frame.Frames;
import org.periastron.formats.lldd.Chunk;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.Strains;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;

/** GW150914 from its frame files, directly and in the observatories' chunks. */
@ExtendWith(SharedBroker.class)
@Timeout(200)
@NeedsSharedData
class LiveFramesIT {
  private static final List<String> DETECTORS = List.of("H1", "L1");
  private static final GpsTime EVENT = GpsTime.of(1_126_259_462, 400_000_000);

  @TempDir static Path folder;

  @BeforeAll
  static void searchTheHdf5Files(SharedBroker.Broker broker) {
    Run.of(
            "search",
            "--no-measurements",
            "--bank",
            bank(),
            "--out",
            folder.resolve("hdf5"),
            broker.flags(),
            files("strain", "hdf5"))
        .succeeded();
  }

  @Test
  void framesGiveTheResultsOfHdf5(SharedBroker.Broker broker, @TempDir Path out) {
    Run.of(
            "search",
            "--no-measurements",
            "--bank",
            bank(),
            "--out",
            out,
            broker.flags(),
            files("frames", "gwf"))
        .succeeded();

    for (String name : List.of(ResultFiles.TRIGGERS, ResultFiles.CANDIDATES, Exports.CSV)) {
      assertThat(out.resolve(name))
          .isNotEmptyFile()
          .hasSameBinaryContentAs(folder.resolve("hdf5").resolve(name));
    }
  }

  @Test
  void aReplayInChunksGivesThemTooAndWatchWritesTheCandidate(
      SharedBroker.Broker broker, @TempDir Path out) throws Exception {
    try (Jobs jobs = new Jobs(out)) {
      Config config = config(jobs, broker, "lldd.", out, "strain.lldd: [H1, L1]");
      try (Results results = new Results(config.requireKafka())) {
        Run.of(
                "replay",
                "--lldd",
                "--topic-prefix",
                "lldd.",
                broker.flags(),
                files("frames", "gwf"))
            .succeeded();
        assertThat(jobs.start(config, null)).isNotDone();

        assertThat(results.awaitTheEnd(2).triggers())
            .containsExactlyInAnyOrderElementsOf(Run.triggers(folder.resolve("hdf5")));
        Run.of(
                "watch",
                "--from-start",
                "--min-snr",
                99,
                "--count",
                results.of(config.requireKafka().candidatesTopic()).size(),
                "--coinc",
                out,
                "--topic-prefix",
                "lldd.",
                broker.flags())
            .succeeded();
      }
    }
    String best =
        Collections.min(Run.candidates(folder.resolve("hdf5")), Candidate.BEST_FIRST).id()
            + "/coinc.xml";
    assertThat(out.resolve(best))
        .hasSameTextualContentAs(folder.resolve("hdf5/coinc").resolve(best));
  }

  @Test
  void theEventIsFoundThroughRepeatsAnUnfinishedFrameAndASavepoint(
      SharedBroker.Broker broker, @TempDir Path out) throws Exception {
    try (Jobs jobs = new Jobs(out)) {
      Config config = config(jobs, broker, "chunks.", out, "strain.lldd: [H1=Live_H1, L1=Live_L1]");
      KafkaSettings kafka = config.requireKafka();
      List<ProducerRecord<String, byte[]>> records = shortFrames();
      // The job stops in the middle of the warm-up, and of a file. Garbage shows that it has come
      // that far.
      int half = records.size() / 2;
      try (Results results = new Results(kafka)) {
        Jobs.send(kafka, records.subList(0, half));
        Jobs.send(
            kafka,
            DETECTORS.stream()
                .map(name -> new ProducerRecord<String, byte[]>("Live_" + name, new byte[3]))
                .toList());
        assertThat(jobs.start(config, null)).isNotDone();
        results.awaitUntil(() -> results.of(kafka.rejectedTopic()).size() == 2);
        new Metrics(jobs.flink().cluster().getRestAddress().join()).awaitEveryTask();
        String savepoint = jobs.stopWithSavepoint(out);
        Jobs.send(kafka, records.subList(half, records.size()));
        assertThat(jobs.start(config, savepoint)).isNotDone();

        results.awaitTheEnd(2).awaitUntil(() -> results.of(kafka.rejectedTopic()).size() == 3);

        assertThat(results.of(kafka.rejectedTopic()).get(2))
            .contains("Live_L1", "GPS 1126259470 was left unfinished");
        Candidate best =
            results.lastRevisions().stream()
                .map(CandidateMessages::candidate)
                .min(Candidate.BEST_FIRST)
                .orElseThrow();
        assertThat(best.time().secondsSince(EVENT)).isCloseTo(0, within(0.05));
        assertThat(best.farIsUpperLimit()).isTrue();
        assertThat(results.triggers().stream().filter(trigger -> trigger.detector().equals("H1")))
            .containsExactlyElementsOf(
                Run.triggers(folder.resolve("hdf5")).stream()
                    .filter(trigger -> trigger.detector().equals("H1"))
                    .toList());
      }
    }
  }

  /** Files of 4 s, with every chunk but the last sent twice. One of L1 lacks its last. */
  private static List<ProducerRecord<String, byte[]>> shortFrames() {
    List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
    List<DetectorStrain> detectors = Strains.of(files("frames", "gwf"), List.of());
    for (int file = 0; file < 8; file++) {
      for (DetectorStrain strain : detectors) {
        long start = strain.firstSecond() + 4L * file;
        double[] samples =
            LongStream.range(start, start + 4)
                .boxed()
                .flatMapToDouble(
                    second -> Arrays.stream(strain.second(second).orElseThrow().samples()))
                .toArray();
        List<Chunk> chunks =
            Chunk.split(
                file,
                start,
                new Frames()
                    .frame(start, 4)
                    .channel(strain.detector() + ":LOSC-STRAIN", 4096, samples)
                    .bytes());
        Stream.of(0, 0, 1)
            .limit(file == 6 && strain.detector().equals("L1") ? 2 : 3)
            .forEach(
                i ->
                    records.add(
                        new ProducerRecord<>("Live_" + strain.detector(), chunks.get(i).encode())));
      }
    }
    DETECTORS.forEach(name -> records.add(new ProducerRecord<>("Live_" + name, Chunk.endMarker())));
    return records;
  }

  private static Config config(
      Jobs jobs, SharedBroker.Broker broker, String prefix, Path out, String topics)
      throws Exception {
    Files.write(out.resolve("bank.csv"), Files.readAllBytes(bank()));
    Config config = jobs.config(broker.address(), prefix, topics, "flink.parallelism: 2");
    Topics.create(config.requireKafka(), config.frameTopics().values());
    return config;
  }

  private static Path bank() {
    return SharedData.file("data/banks/events-bank.csv");
  }

  private static List<Path> files(String folder, String extension) {
    return DETECTORS.stream()
        .map(
            name ->
                SharedData.file(
                    "data/%s/%c-%s_LOSC_4_V2-1126259446-32.%s"
                        .formatted(folder, name.charAt(0), name, extension)))
        .toList();
  }
}
