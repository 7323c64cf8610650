package org.periastron.flink;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.connector.datagen.source.GeneratorFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.search.strain.StrainSegment;

/** Strain from a list into a real Flink cluster on loopback. */
final class LocalJob {
  private LocalJob() {}

  /** The function gives each of {@code count} segments by its index. */
  @SuppressWarnings({"unchecked", "rawtypes"})
  static DataStream<StrainSegment> strain(
      int parallelism,
      Map<String, String> extra,
      GeneratorFunction<Long, StrainSegment> segments,
      int count,
      RateLimiterStrategy<?> pace) {
    Map<String, String> settings = new HashMap<>(extra);
    Stream.of(
            "rest.bind-address",
            "jobmanager.bind-host",
            "taskmanager.bind-host",
            "taskmanager.host")
        .forEach(key -> settings.put(key, "127.0.0.1"));
    settings.put("pipeline.generic-types", "false");
    DataGeneratorSource<StrainSegment> source =
        new DataGeneratorSource<>(segments, count, (RateLimiterStrategy) pace, SearchTypes.STRAIN);
    return StreamExecutionEnvironment.createLocalEnvironment(
            parallelism, Configuration.fromMap(settings))
        .fromSource(source, WatermarkStrategy.noWatermarks(), "strain")
        .uid("strain")
        .setParallelism(1);
  }
}
