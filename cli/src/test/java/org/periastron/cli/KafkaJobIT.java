package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.cli.SharedBroker.Broker;
import org.periastron.cli.local.LocalServers;
import org.periastron.flink.EccentricSearch;
import org.periastron.flink.job.SearchJob;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.table.CsvBank;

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
    Run.of("search", "--bank", bank, "--out", folder, "--parallelism", 1, broker.flags(), files)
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

    try (LocalServers servers = new LocalServers(2, false)) {
      Config config =
          Config.load(null, List.of(new Config.Flag("--parallelism", "flink.parallelism", "2")));
      EccentricSearch search =
          EccentricSearch.builder().bank(CsvBank.read(bank, warning -> {})).build();
      Future<Void> job =
          servers.flink().submit(env -> SearchJob.define(env, search, kafka, config));
      Run.of("replay", broker.flags(), "--topic-prefix", kafka.topicPrefix(), "--speed", 50, files)
          .succeeded();

      assertThat(read(broker, kafka.triggersTopic(), expected.size()))
          .hasSizeGreaterThan(1)
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(read(broker, kafka.rejectedTopic(), 2))
          .satisfiesExactly(
              first -> assertThat(first).contains("\"offset\":0", "schema_version is"),
              second -> assertThat(second).contains("\"offset\":1", "cut off"));
      assertThat(job).isNotDone();
    }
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
}
