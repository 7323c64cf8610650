package org.periastron.benchmarks.speed;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.periastron.cli.local.LocalServers;
import org.periastron.flink.job.SearchJob;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.StrainMessages;

/**
 * The whole job with its default settings, on embedded Kafka and Flink. It idles until it is fed.
 */
final class RunningJob implements AutoCloseable {
  static final List<String> DETECTORS = List.of("H1", "L1");

  private final KafkaSettings kafka;
  private final Future<Void> job;
  private final KafkaProducer<String, byte[]> producer;
  private final KafkaConsumer<String, String> progress;
  private int next;

  RunningJob(LocalServers servers, Path bank, int parallelism)
      throws ExecutionException, InterruptedException {
    kafka = new KafkaSettings(servers.broker().bootstrapServers(), UUID.randomUUID() + ".");
    Topics.create(kafka);
    SearchJob definition =
        new SearchJob(
            Config.load(
                null,
                List.of(
                    new Config.Flag("bank", "search.bank", bank.toString()),
                    new Config.Flag(
                        "parallelism", "flink.parallelism", Integer.toString(parallelism)))),
            note -> {});
    job = servers.flink().submit(env -> definition.define(env, kafka));
    Map<String, Object> client =
        Map.of(
            "bootstrap.servers",
            kafka.bootstrapServers(),
            "auto.offset.reset",
            "earliest",
            "max.in.flight.requests.per.connection",
            1);
    producer = new KafkaProducer<>(client, new StringSerializer(), new ByteArraySerializer());
    progress = new KafkaConsumer<>(client, new StringDeserializer(), new StringDeserializer());
    progress.assign(List.of(new TopicPartition(kafka.progressTopic(), 0)));
  }

  /** From the first strain being sent to the last progress being read, in milliseconds. */
  @SuppressWarnings("FutureReturnValueIgnored") // Lost strain would show as no progress.
  double search(int seconds) throws ExecutionException, InterruptedException {
    long began = System.nanoTime();
    for (int stop = next + seconds; next < stop; next++) {
      DETECTORS.forEach(
          detector ->
              producer.send(
                  new ProducerRecord<>(
                      kafka.strainTopic(),
                      detector,
                      StrainMessages.encode(Strain.noise(detector, next)))));
    }
    for (int heard = 0;
        heard < seconds * DETECTORS.size();
        heard += progress.poll(Duration.ofMillis(100)).count()) {
      if (job.isDone()) {
        job.get();
      }
    }
    return (double) (System.nanoTime() - began) / 1e6;
  }

  @Override
  public void close() {
    producer.close();
    progress.close();
  }
}
