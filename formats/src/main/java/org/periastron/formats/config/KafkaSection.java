package org.periastron.formats.config;

import java.util.Map;
import java.util.Optional;
import org.periastron.formats.BadInputException;

/** The sections of the configuration that say where the topics are. */
record KafkaSection(
    Broker own,
    Broker frames,
    String topicPrefix,
    String resultPrefix,
    String searchName,
    boolean exactlyOnce,
    boolean fromLatest) {
  record Broker(Optional<String> bootstrapServers, Map<String, String> properties) {
    static Broker read(Entries entries, String section) {
      return new Broker(
          entries.list(
              section + ".bootstrap_servers",
              servers -> new KafkaSettings(String.join(",", servers), "").bootstrapServers()),
          entries.all(section + ".properties", KafkaSettings::requireNoSecret));
    }
  }

  /** A name and a prefix for the results each follow from the other, unless both are set. */
  static KafkaSection read(Entries entries) {
    String prefix = plain(entries, "kafka.", "topic_prefix").orElse("");
    Optional<String> name = plain(entries, "search.", "name").filter(word -> !word.isEmpty());
    Optional<String> results = plain(entries, "kafka.", "result_prefix");
    Broker frames = Broker.read(entries, "frames_kafka");
    if (frames.bootstrapServers.isEmpty() && !frames.properties.isEmpty()) {
      throw new BadInputException(
          "frames_kafka.properties is set, but frames_kafka.bootstrap_servers is not");
    }
    return new KafkaSection(
        Broker.read(entries, "kafka"),
        frames,
        prefix,
        results.or(() -> name.map(word -> prefix + word + ".")).orElse(prefix),
        name.or(() -> results.map(word -> word.replaceFirst("[._-]+$", ""))).orElse(""),
        entries.isSecond("kafka.delivery", "at-least-once", "exactly-once").orElse(false),
        entries.isSecond("kafka.start", "earliest", "latest").orElse(false));
  }

  Optional<KafkaSettings> settings() {
    return settings(own);
  }

  Optional<KafkaSettings> settings(Broker broker) {
    return broker.bootstrapServers.map(
        servers ->
            new KafkaSettings(
                servers,
                topicPrefix,
                broker.properties,
                exactlyOnce,
                fromLatest,
                resultPrefix,
                searchName));
  }

  private static Optional<String> plain(Entries entries, String section, String key) {
    return entries.get(section + key, text -> KafkaSettings.requirePlain(key, text));
  }
}
