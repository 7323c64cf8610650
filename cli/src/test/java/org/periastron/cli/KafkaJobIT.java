package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.cli.SharedBroker.Broker;
import org.periastron.cli.local.LocalServers;
import org.periastron.flink.job.SearchJob;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.strain.GwoscWriter;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.trigger.Trigger;

/** The job as it runs on a cluster: started apart, and fed by {@code replay}. */
@ExtendWith(SharedBroker.class)
@Timeout(240)
class KafkaJobIT {
  @TempDir Path folder;

  @Test
  void aRunningJobSetsGarbageAsideAndFindsWhatSearchFinds(Broker broker) throws Exception {
    Path bank =
        Files.writeString(
            folder.resolve("bank.csv"),
            "mass1,mass2,eccentricity,end_time,snr\n9,7,0.1,1400000066,20\n");
    List<String> files = new ArrayList<>();
    for (long start : new long[] {1_400_000_064, 1_400_000_024}) {
      List<Object> signal = start == 1_400_000_064 ? List.of("--injections", bank) : List.of();
      files.addAll(
          Run.of("simulate", "--start", start, "--duration", 30, "--out", folder, signal)
              .succeeded()
              .out()
              .lines()
              .toList());
    }
    Run.of(
            "search",
            "--no-measurements",
            "--bank",
            bank,
            "--out",
            folder,
            "--parallelism",
            1,
            broker.flags(),
            files)
        .succeeded();
    KafkaSettings kafka = new KafkaSettings(broker.address(), "apart.");
    Topics.create(kafka);
    try (KafkaProducer<String, String> producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", broker.address()),
            new StringSerializer(),
            new StringSerializer())) {
      producer.send(new ProducerRecord<>(kafka.strainTopic(), "H1", "garbage")).get();
      producer.send(new ProducerRecord<>(kafka.strainTopic(), "H1", null)).get();
    }
    List<String> expected = Files.readAllLines(folder.resolve("triggers.jsonl"));

    try (LocalServers servers = new LocalServers(48, false)) {
      SearchJob definition =
          new SearchJob(
              Config.load(
                  null,
                  List.of(
                      new Config.Flag("--parallelism", "flink.parallelism", "48"),
                      new Config.Flag("--no-measurements", "coincidence.measure", "false"),
                      new Config.Flag("--bank", "search.bank", bank.toString()))),
              note -> {});
      Future<Void> job = servers.flink().submit(env -> definition.define(env, kafka));
      Run.of("replay", broker.flags(), "--topic-prefix", kafka.topicPrefix(), "--speed", 50, files)
          .succeeded();

      assertThat(read(broker, kafka.triggersTopic(), expected.size()))
          .hasSizeGreaterThan(1)
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(read(broker, kafka.rejectedTopic(), 2))
          .satisfiesExactly(
              first -> assertThat(first).contains("\"offset\":0", "schema_version is"),
              second -> assertThat(second).contains("\"offset\":1", "cut off"));
      List<String> candidates = Files.readAllLines(folder.resolve("candidates.jsonl"));
      int messages =
          (int) ResultFiles.readSummary(folder).orElseThrow().background().candidateMessages();
      assertThat(candidates)
          .isNotEmpty()
          .isSubsetOf(read(broker, kafka.candidatesTopic(), messages));
      assertThat(job).isNotDone();
    }
  }

  @Test
  void detectorsThatComeAndGoGiveSinglesAloneAndCandidatesTogether(Broker broker)
      throws IOException {
    Path bank =
        Files.writeString(
            folder.resolve("bank.csv"),
            "mass1,mass2,end_time,snr\n9,7,1400000020,15\n9,7,1400000070,15\n9,7,1400000120,15\n");
    List<String> files = new ArrayList<>();
    Map.of("H1", 1_400_000_000, "L1", 1_400_000_050)
        .forEach(
            (detector, start) ->
                files.add(
                    Run.of(
                            "simulate",
                            "--detectors",
                            detector,
                            "--start",
                            start,
                            "--duration",
                            90,
                            "--injections",
                            bank,
                            "--out",
                            folder.resolve(detector))
                        .succeeded()
                        .out()
                        .strip()));

    Run.of("search", "--no-measurements", "--bank", bank, "--out", folder, broker.flags(), files)
        .succeeded();

    assertThat(Run.triggers(folder))
        .filteredOn(trigger -> trigger.snr() > 10)
        .extracting(Trigger::detector)
        .containsExactlyInAnyOrder("H1", "H1", "L1", "L1");
    assertThat(Run.singles(folder))
        .filteredOn(single -> single.networkSnr() > 10)
        .extracting(single -> single.triggers().get(0).detector())
        .containsExactly("H1", "L1");
    assertThat(Run.candidates(folder))
        .filteredOn(candidate -> candidate.networkSnr() > 7)
        .singleElement()
        .matches(
            candidate ->
                Math.abs(candidate.time().secondsSince(GpsTime.of(1_400_000_070, 0))) < 0.05);
    assertThat(ResultFiles.readSummary(folder).orElseThrow().background().foregroundSeconds())
        .isCloseTo(40 - 1.8, within(0.2));
  }

  private static List<String> read(Broker broker, String topic, int count) {
    List<String> values = new ArrayList<>();
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(
            Map.of("bootstrap.servers", broker.address(), "auto.offset.reset", "earliest"),
            new StringDeserializer(),
            new StringDeserializer())) {
      consumer.assign(List.of(new TopicPartition(topic, 0)));
      while (values.size() < count) {
        consumer.poll(Duration.ofMillis(100)).forEach(record -> values.add(record.value()));
      }
    }
    return values;
  }

  @Test
  void aSearchOfNothingUsableIsRefusedAndLeavesNoEarlierResults(Broker broker) throws IOException {
    Path bank = Files.writeString(folder.resolve("bank.csv"), "mass1,mass2\n9,7\n");
    Files.writeString(folder.resolve("triggers.jsonl"), "earlier\n");
    GwoscWriter.write(
        folder.resolve("flat.hdf5"),
        "H1",
        LongStream.range(100, 110).mapToObj(s -> new RawSecond(s, new double[2048])).toList());

    Run run =
        Run.of(
            "search",
            "--no-measurements",
            "--bank",
            bank,
            "--out",
            folder,
            "--overwrite",
            broker.flags(),
            folder.resolve("flat.hdf5"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("none of the strain can be searched");
    assertThat(folder.resolve("triggers.jsonl")).doesNotExist();
  }

  @Test
  @Tag("slow")
  void thePapersModelIsRecoveredWithABankPlacedFromTheConfiguration(Broker broker)
      throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("source.csv"),
            "mass1,mass2,eccentricity,inclination,end_time,snr\n9,6,0.3,0.6,1400000050,30\n");
    Path config =
        Files.writeString(
            folder.resolve("region.yaml"),
            "bank:\n  mass1: [8.8, 9.2]\n  mass2: 5.9:6.1\n  eccentricity: [0.25, 0.35]\n");
    Run made =
        Run.of(
                "simulate",
                "--model",
                "tessmer-schaefer",
                "--injections",
                source,
                "--detectors",
                "H1",
                "--out",
                folder)
            .succeeded();

    Run.of(
            "search",
            "--no-measurements",
            "--model",
            "tessmer-schaefer",
            "--harmonics",
            "2",
            "--config",
            config,
            "--out",
            folder,
            broker.flags(),
            made.out().strip())
        .succeeded();

    Trigger found = Run.loudest(Run.triggers(folder), "H1");
    // The dominant harmonic has 0.88 of the SNR at this eccentricity.
    assertThat(found.snr()).isBetween(0.9 * 0.88 * 30, 1.15 * 0.88 * 30);
    assertThat(found.time().secondsSince(GpsTime.of(1_400_000_050, 0))).isCloseTo(0, within(0.05));
    assertThat(found.template().eccentricity()).isCloseTo(0.3, within(0.03));
    assertThat(CsvBank.read(folder.resolve("bank.csv"), warning -> {}).get(found.template().id()))
        .isEqualTo(found.template());
  }
}
