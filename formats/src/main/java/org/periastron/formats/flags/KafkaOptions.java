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

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "The search's name, among several that share their strain. Its results have it, and their topics have NAME. after the prefix.")
  private @Nullable String name;

  @Option(
      names = "--result-prefix",
      paramLabel = "TEXT",
      description = "Put before the topics of results, in place of the other prefix and the name.")
  private @Nullable String resultPrefix;

  public List<Config.Flag> flags() {
    return List.of(
        new Config.Flag("--bootstrap-servers", "kafka.bootstrap_servers", servers),
        new Config.Flag("--topic-prefix", "kafka.topic_prefix", prefix),
        new Config.Flag("--name", "search.name", name),
        new Config.Flag("--result-prefix", "kafka.result_prefix", resultPrefix));
  }
}
