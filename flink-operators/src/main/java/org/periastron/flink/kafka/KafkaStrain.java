package org.periastron.flink.kafka;

import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.periastron.contract.Supported;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.StrainSegment;

/**
 * Whitened strain from Kafka. A record that cannot be used goes to the rejected topic, with the
 * reason.
 */
@Supported
public final class KafkaStrain {
  private KafkaStrain() {}

  /** The strain topic, for a search whose settings assume no spectrum. */
  public static DataStream<StrainSegment> source(
      StreamExecutionEnvironment env, KafkaSettings kafka) {
    return source(env, kafka, SearchSettings.defaults());
  }

  /** The strain topic. Messages without a spectrum are let in if the settings assume a spectrum. */
  public static DataStream<StrainSegment> source(
      StreamExecutionEnvironment env, KafkaSettings kafka, SearchSettings settings) {
    // One reader is ample: a detector sends 16 kB a second. The search keeps time by GPS itself.
    SingleOutputStreamOperator<StrainSegment> strain =
        env.fromSource(
                KafkaRecords.source(kafka, List.of(kafka.strainTopic()), Map.of()),
                WatermarkStrategy.noWatermarks(),
                kafka.strainTopic())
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
}
