package org.periastron.cli.results;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.periastron.flink.kafka.Topics;
import org.periastron.formats.config.KafkaSettings;

/**
 * Reads what has been committed to every partition of some topics, and fails if Kafka goes away.
 */
public final class Subscription<V> implements AutoCloseable {
  private static final Duration QUIET = Duration.ofSeconds(60);

  private final KafkaSettings kafka;
  private final KafkaConsumer<String, V> consumer;
  private long lastHeard = System.nanoTime();

  /** The topics must exist. */
  public static Subscription<String> ofText(
      KafkaSettings kafka, List<String> topics, boolean fromStart) {
    return new Subscription<>(kafka, topics, fromStart, new StringDeserializer());
  }

  /** The same, from the topics' ends. */
  public static Subscription<byte[]> ofBytes(KafkaSettings kafka, List<String> topics) {
    return new Subscription<>(kafka, topics, false, new ByteArrayDeserializer());
  }

  private Subscription(
      KafkaSettings kafka, List<String> topics, boolean fromStart, Deserializer<V> values) {
    this.kafka = kafka;
    Map<String, String> properties =
        Map.of(
            "auto.offset.reset",
            "earliest",
            "isolation.level",
            "read_committed",
            "enable.auto.commit",
            "false",
            "allow.auto.create.topics",
            "false",
            "fetch.max.wait.ms",
            "100");
    consumer = new KafkaConsumer<>(kafka.client(properties), new StringDeserializer(), values);
    List<TopicPartition> partitions =
        topics.stream().flatMap(topic -> partitionsOf(topic).stream()).toList();
    consumer.assign(partitions);
    if (fromStart) {
      consumer.seekToBeginning(partitions);
    } else {
      consumer.endOffsets(partitions).forEach(consumer::seek);
    }
  }

  /** The next offset in each partition, by a name such as candidates-0. */
  public Map<String, Long> positions() {
    Map<String, Long> offsets = new TreeMap<>();
    consumer
        .assignment()
        .forEach(partition -> offsets.put(partition.toString(), consumer.position(partition)));
    return offsets;
  }

  /** Goes to earlier positions. A partition that they lack is new, and is read from its start. */
  public void seek(Map<String, Long> positions) {
    for (TopicPartition partition : consumer.assignment()) {
      consumer.seek(partition, positions.getOrDefault(partition.toString(), 0L));
    }
  }

  /** Goes back by up to some records in each partition of a topic. */
  public void rewind(String topic, int records) {
    consumer
        .beginningOffsets(partitionsOf(topic))
        .forEach(
            (partition, first) ->
                consumer.seek(partition, Math.max(first, consumer.position(partition) - records)));
  }

  /** Whether all that has been written has been read. */
  public boolean isAtTheEnd() {
    return consumer.endOffsets(consumer.assignment()).entrySet().stream()
        .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
  }

  /** What comes within a tenth of a second. */
  public ConsumerRecords<String, V> poll() throws InterruptedException {
    ConsumerRecords<String, V> records = consumer.poll(Duration.ofMillis(100));
    if (records.isEmpty() && System.nanoTime() - lastHeard < QUIET.toNanos()) {
      return records;
    }
    if (records.isEmpty()) {
      Topics.require(kafka, List.of());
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
