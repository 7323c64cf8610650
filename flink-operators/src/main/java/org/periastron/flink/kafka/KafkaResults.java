package org.periastron.flink.kafka;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.util.function.SerializableFunction;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.periastron.contract.Supported;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.message.StrainMessages;
import org.periastron.search.significance.BackgroundCurve;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Progress;
import org.periastron.search.trigger.Trigger;

/** Sinks that write the results as JSON, at least once or exactly once as the settings say. */
@Supported
public final class KafkaResults {
  /** Flink's default timeout of an hour exceeds a broker's limit of 15 minutes; this does not. */
  private static final int TRANSACTION_MILLISECONDS = 14 * 60_000;

  private KafkaResults() {}

  public static KafkaSink<Trigger> triggers(KafkaSettings kafka) {
    return sink(kafka, kafka.triggersTopic(), Trigger::detector, ResultMessages::encode);
  }

  public static KafkaSink<Progress> progress(KafkaSettings kafka) {
    return sink(kafka, kafka.progressTopic(), Progress::detector, ResultMessages::encode);
  }

  /** Keyed by id, so that a candidate's revisions stay in order. */
  public static KafkaSink<Candidate> candidates(KafkaSettings kafka) {
    return sink(kafka, kafka.candidatesTopic(), Candidate::id, CandidateMessages::encode);
  }

  /** Keyed by id, like {@link #candidates}. */
  public static KafkaSink<Candidate> singles(KafkaSettings kafka) {
    return sink(kafka, kafka.singlesTopic(), Candidate::id, CandidateMessages::encode);
  }

  /** Keyed by id, like {@link #candidates}. */
  public static KafkaSink<Candidate> warnings(KafkaSettings kafka) {
    return sink(kafka, kafka.warningsTopic(), Candidate::id, CandidateMessages::encode);
  }

  /** Keyed by the candidate's id. */
  public static KafkaSink<String> measurements(KafkaSettings kafka) {
    return sink(
        kafka,
        kafka.measurementsTopic(),
        json -> String.valueOf(MeasurementMessages.measurement(json).id()),
        json -> json);
  }

  public static KafkaSink<String> noiseModels(KafkaSettings kafka) {
    return sink(kafka, kafka.noiseModelTopic(), json -> "", json -> json);
  }

  public static KafkaSink<BackgroundCurve> background(KafkaSettings kafka) {
    return sink(kafka, kafka.backgroundTopic(), curve -> "", CandidateMessages::encode);
  }

  public static KafkaSink<String> load(KafkaSettings kafka) {
    return sink(kafka, kafka.loadTopic(), json -> "", json -> json);
  }

  static KafkaSink<String> rejections(KafkaSettings kafka) {
    return sink(kafka, kafka.rejectedTopic(), json -> "", json -> json);
  }

  static KafkaSink<StrainSegment> strain(KafkaSettings kafka) {
    return binarySink(kafka, kafka.strainTopic(), StrainSegment::detector, StrainMessages::encode);
  }

  private static <T> KafkaSink<T> sink(
      KafkaSettings kafka,
      String topic,
      SerializableFunction<T, String> key,
      SerializableFunction<T, String> json) {
    String name = kafka.searchName();
    return binarySink(
        kafka,
        topic,
        key,
        element ->
            ResultMessages.named(json.apply(element), name).getBytes(StandardCharsets.UTF_8));
  }

  private static <T> KafkaSink<T> binarySink(
      KafkaSettings kafka,
      String topic,
      SerializableFunction<T, String> key,
      SerializableFunction<T, byte[]> value) {
    // A record is stamped when it is written. With its GPS time, retention would delete a replay.
    KafkaRecordSerializationSchema<T> records =
        (element, context, timestamp) ->
            new ProducerRecord<>(
                topic, key.apply(element).getBytes(StandardCharsets.UTF_8), value.apply(element));
    return KafkaSink.<T>builder()
        .setKafkaProducerConfig(
            kafka.client(
                Map.of(
                    "transaction.timeout.ms",
                    TRANSACTION_MILLISECONDS,
                    "linger.ms",
                    0,
                    "max.in.flight.requests.per.connection",
                    1)))
        .setDeliveryGuarantee(
            kafka.exactlyOnce() ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE)
        .setTransactionalIdPrefix("periastron-" + topic)
        .setRecordSerializer(records)
        .build();
  }
}
