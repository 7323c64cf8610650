package org.periastron.flink.kafka;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.periastron.contract.Supported;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.strain.StrainSelection;
import org.periastron.search.strain.StrainSegment;

/**
 * The stage before the search: raw frames from the observatories' topics, or their Arrakis stream,
 * to the topic of whitened strain.
 */
@Supported
public final class KafkaFrames {
  private KafkaFrames() {}

  /** Adds the stage to a job, for the configuration's strain.lldd or strain.arrakis. */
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
    Map<String, String> topics = new TreeMap<>(config.frameTopics());
    Optional<URI> arrakis = config.arrakis();
    arrakis.ifPresent(
        server ->
            config
                .strain()
                .channels()
                .forEach(channel -> topics.put(StrainSelection.detectorOf(channel), channel)));
    Source<KafkaRecord, ?, ?> source =
        arrakis.isPresent()
            ? ArrakisConnector.find().source(arrakis.get(), config.strain())
            : KafkaRecords.source(config.frameKafka().orElse(kafka), topics.values(), topics);
    // One subtask is ample: conditioning takes under a hundredth of real time for a detector.
    SingleOutputStreamOperator<StrainSegment> whitened =
        env.fromSource(source, WatermarkStrategy.noWatermarks(), "frames", KafkaRecord.TYPE)
            .uid(arrakis.isPresent() ? "periastron-arrakis-source" : "periastron-frames-source")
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
