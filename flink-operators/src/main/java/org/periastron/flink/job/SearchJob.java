package org.periastron.flink.job;

import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.periastron.flink.EccentricSearch;
import org.periastron.flink.SearchStreams;
import org.periastron.flink.kafka.KafkaResults;
import org.periastron.flink.kafka.KafkaStrain;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.search.strain.StrainSegment;

/** The main job: whitened strain from Kafka, through the bank, to triggers on Kafka. */
public final class SearchJob {
  private SearchJob() {}

  /** Adds the job to an environment, with the configuration's parallelism and checkpoints. */
  public static void define(
      StreamExecutionEnvironment env, EccentricSearch search, KafkaSettings kafka, Config config) {
    env.setParallelism(config.parallelism());
    env.enableCheckpointing(config.checkpointInterval().toMillis());
    env.setBufferTimeout(5);

    DataStream<StrainSegment> strain = KafkaStrain.source(env, kafka, config.search());
    SearchStreams found = search.applyTo(strain);
    found
        .triggers()
        .sinkTo(KafkaResults.triggers(kafka))
        .name(kafka.triggersTopic())
        .uid("periastron-triggers-sink");
    found
        .progress()
        .sinkTo(KafkaResults.progress(kafka))
        .name(kafka.progressTopic())
        .uid("periastron-progress-sink");
  }
}
