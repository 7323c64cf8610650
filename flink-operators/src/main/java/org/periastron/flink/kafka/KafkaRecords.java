package org.periastron.flink.kafka;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple4;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.search.strain.StrainSegment;

/** Reads topics without decoding them, so that a bad record can be set aside with its offset. */
final class KafkaRecords
    implements KafkaRecordDeserializationSchema<Tuple4<Integer, Long, String, byte[]>> {
  private static final long serialVersionUID = 1;

  /** If it names a record's topic, that says whose the record is. */
  private final Map<String, String> detectorsByTopic;

  private KafkaRecords(Map<String, String> detectorsByTopic) {
    this.detectorsByTopic = Map.copyOf(detectorsByTopic);
  }

  /** Partition, offset, detector and value. The detector is the key, or "unknown". */
  static KafkaSource<Tuple4<Integer, Long, String, byte[]>> keyed(
      KafkaSettings kafka, String topic) {
    return source(kafka, List.of(topic), Map.of());
  }

  /** The same from a topic for each detector. */
  static KafkaSource<Tuple4<Integer, Long, String, byte[]>> unkeyed(
      KafkaSettings kafka, Map<String, String> topicsByDetector) {
    return source(
        kafka,
        List.copyOf(topicsByDetector.values()),
        topicsByDetector.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey)));
  }

  @Override
  public void deserialize(
      ConsumerRecord<byte[], byte[]> record, Collector<Tuple4<Integer, Long, String, byte[]>> out) {
    String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
    out.collect(
        Tuple4.of(
            record.partition(),
            record.offset(),
            detectorsByTopic.getOrDefault(
                record.topic(), StrainSegment.isDetector(key) ? key : "unknown"),
            Objects.requireNonNullElse(record.value(), new byte[0])));
  }

  @Override
  public TypeInformation<Tuple4<Integer, Long, String, byte[]>> getProducedType() {
    return Types.TUPLE(Types.INT, Types.LONG, Types.STRING, Types.PRIMITIVE_ARRAY(Types.BYTE));
  }

  private static KafkaSource<Tuple4<Integer, Long, String, byte[]>> source(
      KafkaSettings kafka, List<String> topics, Map<String, String> detectorsByTopic) {
    return KafkaSource.<Tuple4<Integer, Long, String, byte[]>>builder()
        .setProperties(kafka.client(Map.of("isolation.level", "read_committed")))
        .setTopics(topics)
        .setStartingOffsets(
            kafka.fromLatest() ? OffsetsInitializer.latest() : OffsetsInitializer.earliest())
        .setDeserializer(new KafkaRecords(detectorsByTopic))
        .build();
  }
}
