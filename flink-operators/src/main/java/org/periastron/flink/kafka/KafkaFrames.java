package org.periastron.flink.kafka;

import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.periastron.contract.Supported;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.search.strain.StrainSegment;

/**
 * The stage before the search: raw frames from the observatories' topics, to the topic of whitened
 * strain.
 */
@Supported
public final class KafkaFrames {
  private KafkaFrames() {}

  /** Adds the stage to a job, for the topics in the configuration's strain.lldd. */
  public static void whiten(StreamExecutionEnvironment env, KafkaSettings kafka, Config config) {
    // The search drops repeated strain, and a transaction would hold it back until each checkpoint.
    KafkaSettings atLeastOnce =
        new KafkaSettings(
            kafka.bootstrapServers(),
            kafka.topicPrefix(),
            kafka.properties(),
            false,
            kafka.fromLatest(),
            kafka.resultPrefix(),
            kafka.searchName());
    Map<String, String> topics = config.frameTopics();
    // One subtask is ample: conditioning takes under a hundredth of real time for a detector.
    SingleOutputStreamOperator<StrainSegment> whitened =
        env.fromSource(
                KafkaRecords.source(config.frameKafka().orElse(kafka), topics.values(), topics),
                WatermarkStrategy.noWatermarks(),
                "frames")
            .uid("periastron-frames-source")
            .setParallelism(1)
            .process(
                new ConditionFrames(topics, config.strain(), config.conditioning()),
                SearchTypes.STRAIN)
            .name("Condition frames")
            .uid("periastron-condition")
            .setParallelism(1);
    whitened
        .sinkTo(KafkaResults.strain(atLeastOnce))
        .name(kafka.strainTopic())
        .uid("periastron-strain-sink")
        .setParallelism(1);
    whitened
        .getSideOutput(DecodeStrain.REJECTED)
        .sinkTo(KafkaResults.rejections(atLeastOnce))
        .name(kafka.rejectedTopic())
        .uid("periastron-rejected-frames-sink")
        .setParallelism(1);
  }
}
