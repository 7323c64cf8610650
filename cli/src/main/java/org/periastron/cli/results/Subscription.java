package org.periastron.cli.results;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.KafkaSettings;

/**
 * Reads what has been committed to every partition of some topics, and fails if Kafka goes away.
 */
public final class Subscription implements AutoCloseable {
  private static final Duration QUIET = Duration.ofSeconds(60);

  private final KafkaSettings kafka;
  private final KafkaConsumer<String, String> consumer;
  private long lastHeard = System.nanoTime();

  /** The topics must exist. */
  public Subscription(KafkaSettings kafka, List<String> topics, boolean fromStart) {
    this.kafka = kafka;
    consumer =
        new KafkaConsumer<>(
            kafka.client(
                Map.of(
                    "auto.offset.reset",
                    "earliest",
                    "isolation.level",
                    "read_committed",
                    "enable.auto.commit",
                    false,
                    "fetch.max.wait.ms",
                    100)),
            new StringDeserializer(),
            new StringDeserializer());
    List<TopicPartition> partitions =
        topics.stream().flatMap(topic -> partitionsOf(topic).stream()).toList();
    consumer.assign(partitions);
    if (fromStart) {
      consumer.seekToBeginning(partitions);
    } else {
      consumer.endOffsets(partitions).forEach(consumer::seek);
    }
  }

  /** Whether all that has been written has been read. */
  boolean isAtTheEnd() {
    return consumer.endOffsets(consumer.assignment()).entrySet().stream()
        .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
  }

  /** What comes within a tenth of a second. */
  public ConsumerRecords<String, String> poll() throws InterruptedException {
    ConsumerRecords<String, String> records = consumer.poll(Duration.ofMillis(100));
    if (records.isEmpty() && System.nanoTime() - lastHeard < QUIET.toNanos()) {
      return records;
    }
    if (records.isEmpty()) {
      Topics.create(kafka);
    }
    lastHeard = System.nanoTime();
    return records;
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  /** A topic that has just been made may not be known to this broker yet, and has one partition. */
  private List<TopicPartition> partitionsOf(String topic) {
    return IntStream.range(0, Math.max(1, consumer.partitionsFor(topic).size()))
        .mapToObj(partition -> new TopicPartition(topic, partition))
        .toList();
  }
}
