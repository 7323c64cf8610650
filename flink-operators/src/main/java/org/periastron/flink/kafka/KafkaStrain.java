package org.periastron.flink.kafka;

import java.util.Objects;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.StrainSegment;

/**
 * Whitened strain from Kafka. A record that cannot be used goes to the rejected topic, with why.
 */
public final class KafkaStrain {
  private KafkaStrain() {}

  /** The strain topic from its start, for a search whose settings assume no spectrum. */
  public static DataStream<StrainSegment> source(
      StreamExecutionEnvironment env, KafkaSettings kafka) {
    return source(env, kafka, SearchSettings.defaults());
  }

  /** The same, letting in messages without a spectrum if the settings assume one. */
  public static DataStream<StrainSegment> source(
      StreamExecutionEnvironment env, KafkaSettings kafka, SearchSettings settings) {
    KafkaSource<Tuple3<Integer, Long, byte[]>> records =
        KafkaSource.<Tuple3<Integer, Long, byte[]>>builder()
            .setBootstrapServers(kafka.bootstrapServers())
            .setTopics(kafka.strainTopic())
            .setStartingOffsets(OffsetsInitializer.earliest())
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
      implements KafkaRecordDeserializationSchema<Tuple3<Integer, Long, byte[]>> {
    private static final long serialVersionUID = 1;

    @Override
    public void deserialize(
        ConsumerRecord<byte[], byte[]> record, Collector<Tuple3<Integer, Long, byte[]>> out) {
      out.collect(
          Tuple3.of(
              record.partition(),
              record.offset(),
              Objects.requireNonNullElse(record.value(), new byte[0])));
    }

    @Override
    public TypeInformation<Tuple3<Integer, Long, byte[]>> getProducedType() {
      return Types.TUPLE(Types.INT, Types.LONG, Types.PRIMITIVE_ARRAY(Types.BYTE));
    }
  }
}
