package org.periastron.arrakis;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.LeapSeconds;
import org.slf4j.LoggerFactory;

/**
 * Reads channels from the Kafka that a server points to. A message of the topic arrakis-PARTITION
 * is an Arrow stream, with a row of time, id and data for each channel.
 */
final class KafkaEndpoint {
  private KafkaEndpoint() {}

  /** Runs until it fails or is interrupted. */
  static void read(
      URI broker,
      List<Channel> channels,
      OptionalLong from,
      BufferAllocator memory,
      Block.Sink sink)
      throws IOException, InterruptedException {
    Map<String, List<Channel>> byTopic =
        channels.stream()
            .collect(Collectors.groupingBy(channel -> "arrakis-" + channel.partition()));
    List<TopicPartition> partitions =
        byTopic.keySet().stream().map(topic -> new TopicPartition(topic, 0)).toList();
    Map<String, Object> properties =
        Map.of(
            "bootstrap.servers",
            broker.getAuthority(),
            "allow.auto.create.topics",
            false,
            "auto.offset.reset",
            "latest");
    try (KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(partitions);
      if (from.isPresent()) {
        // A block is written after its own time, so none that is wanted has an earlier stamp.
        long stamp = LeapSeconds.toUtc(GpsTime.of(from.getAsLong(), 0)).toEpochMilli();
        Map<TopicPartition, OffsetAndTimestamp> offsets =
            consumer.offsetsForTimes(
                partitions.stream().collect(Collectors.toMap(each -> each, each -> stamp)));
        offsets.forEach(
            (partition, offset) ->
                Optional.ofNullable(offset)
                    .ifPresent(found -> consumer.seek(partition, found.offset())));
      }
      while (true) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
          for (Block block :
              decode(record, byTopic.getOrDefault(record.topic(), List.of()), memory)) {
            sink.accept(block);
          }
        }
      }
    }
  }

  /** A message that is damaged is passed over, which leaves a gap. */
  private static List<Block> decode(
      ConsumerRecord<byte[], byte[]> record, List<Channel> channels, BufferAllocator memory) {
    List<Block> blocks = new ArrayList<>();
    try (ArrowStreamReader reader =
        new ArrowStreamReader(new ByteArrayInputStream(requireFramed(record.value())), memory)) {
      while (reader.loadNextBatch()) {
        VectorSchemaRoot batch = reader.getVectorSchemaRoot();
        for (int row = 0; row < batch.getRowCount(); row++) {
          for (Channel channel : channels) {
            if (batch.getVector("id").getObject(row) instanceof Number id
                && id.longValue() == channel.index()) {
              blocks.add(
                  Block.of(
                      channel.name(),
                      ((BigIntVector) batch.getVector("time")).get(row),
                      (ListVector) batch.getVector("data"),
                      row));
            }
          }
        }
      }
      return blocks;
    } catch (IOException | RuntimeException damaged) {
      LoggerFactory.getLogger(KafkaEndpoint.class)
          .warn(
              "{} offset {} is passed over: {}",
              record.topic(),
              record.offset(),
              damaged.toString());
      return List.of();
    }
  }

  /** Arrow would make room for whatever length the first bytes of another kind of message spell. */
  private static byte[] requireFramed(byte[] message) throws IOException {
    ByteBuffer start = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
    if (start.getInt() != -1 || start.getInt() > message.length) {
      throw new IOException("this is not an Arrow stream");
    }
    return message;
  }
}
