package org.periastron.formats.flags;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.config.Config;
import picocli.CommandLine.Option;

/** The flags that say where the topics are. */
public final class KafkaOptions {
  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "The Kafka to use.")
  private @Nullable String servers;

  @Option(
      names = "--topic-prefix",
      paramLabel = "TEXT",
      description = "Put before the name of every topic.")
  private @Nullable String prefix;

  public List<Config.Flag> flags() {
    return List.of(
        new Config.Flag("--bootstrap-servers", "kafka.bootstrap_servers", servers),
        new Config.Flag("--topic-prefix", "kafka.topic_prefix", prefix));
  }
}
