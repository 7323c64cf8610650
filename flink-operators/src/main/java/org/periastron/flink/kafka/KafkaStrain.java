package org.periastron.flink.kafka;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple4;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.StrainSegment;

/**
 * Whitened strain from Kafka. A record that cannot be used goes to the rejected topic, with why.
 */
public final class KafkaStrain {
  private KafkaStrain() {}

  /** The strain topic, for a search whose settings assume no spectrum. */
  public static DataStream<StrainSegment> source(
      StreamExecutionEnvironment env, KafkaSettings kafka) {
    return source(env, kafka, SearchSettings.defaults());
  }

  /** The same, letting in messages without a spectrum if the settings assume one. */
  public static DataStream<StrainSegment> source(
      StreamExecutionEnvironment env, KafkaSettings kafka, SearchSettings settings) {
    KafkaSource<Tuple4<Integer, Long, String, byte[]>> records =
        KafkaSource.<Tuple4<Integer, Long, String, byte[]>>builder()
            .setProperties(kafka.client(Map.of("isolation.level", "read_committed")))
            .setTopics(kafka.strainTopic())
            .setStartingOffsets(
                kafka.fromLatest() ? OffsetsInitializer.latest() : OffsetsInitializer.earliest())
            .setDeserializer(new RawRecords())
            .build();
    // One reader is ample: a detector sends 16 kB a second. The search keeps time by GPS itself.
    SingleOutputStreamOperator<StrainSegment> strain =
        env.fromSource(records, WatermarkStrategy.noWatermarks(), kafka.strainTopic())
            .uid("periastron-strain-source")
            .setParallelism(1)
            .process(
                new DecodeStrain(kafka.strainTopic(), settings.assumedSpectrum().isEmpty()),
                SearchTypes.STRAIN)
            .name("Decode strain")
            .uid("periastron-decode")
            .setParallelism(1);
    strain
        .getSideOutput(DecodeStrain.REJECTED)
        .sinkTo(KafkaResults.rejections(kafka))
        .name(kafka.rejectedTopic())
        .uid("periastron-rejected-sink")
        .setParallelism(1);
    return strain;
  }

  private static final class RawRecords
      implements KafkaRecordDeserializationSchema<Tuple4<Integer, Long, String, byte[]>> {
    private static final long serialVersionUID = 1;

    @Override
    public void deserialize(
        ConsumerRecord<byte[], byte[]> record,
        Collector<Tuple4<Integer, Long, String, byte[]>> out) {
      out.collect(
          Tuple4.of(
              record.partition(),
              record.offset(),
              detector(record.key()),
              Objects.requireNonNullElse(record.value(), new byte[0])));
    }

    @Override
    public TypeInformation<Tuple4<Integer, Long, String, byte[]>> getProducedType() {
      return Types.TUPLE(Types.INT, Types.LONG, Types.STRING, Types.PRIMITIVE_ARRAY(Types.BYTE));
    }

    /** The key only says whom to count a rejection against. */
    private static String detector(byte @Nullable [] key) {
      String name = key == null ? "" : new String(key, StandardCharsets.UTF_8);
      return StrainSegment.isDetector(name) ? name : "unknown";
    }
  }
}
