package org.periastron.flink.kafka;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.search.strain.StrainSegment;

/** Reads topics without decoding them, so that a bad record can be set aside with its offset. */
final class KafkaRecords implements KafkaRecordDeserializationSchema<KafkaRecord> {
  private static final long serialVersionUID = 1;

  /** A record of a topic that is not here names its detector in its key. */
  private final Map<String, String> detectorsByTopic;

  private KafkaRecords(Map<String, String> topicsByDetector) {
    detectorsByTopic =
        topicsByDetector.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey));
  }

  /** Reads topics. {@code topicsByDetector} is empty if the records' keys name the detectors. */
  static KafkaSource<KafkaRecord> source(
      KafkaSettings kafka, Collection<String> topics, Map<String, String> topicsByDetector) {
    return KafkaSource.<KafkaRecord>builder()
        .setProperties(kafka.client(Map.of("isolation.level", "read_committed")))
        .setTopics(List.copyOf(topics))
        .setStartingOffsets(
            kafka.fromLatest() ? OffsetsInitializer.latest() : OffsetsInitializer.earliest())
        .setDeserializer(new KafkaRecords(topicsByDetector))
        .build();
  }

  @Override
  public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<KafkaRecord> out) {
    String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
    out.collect(
        new KafkaRecord(
            record.partition(),
            record.offset(),
            detectorsByTopic.getOrDefault(
                record.topic(), StrainSegment.isDetector(key) ? key : "unknown"),
            Objects.requireNonNullElse(record.value(), new byte[0])));
  }

  @Override
  public TypeInformation<KafkaRecord> getProducedType() {
    return KafkaRecord.TYPE;
  }
}
