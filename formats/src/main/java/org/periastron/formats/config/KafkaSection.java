package org.periastron.formats.config;

import java.util.Map;
import java.util.Optional;
import org.periastron.formats.text.Words;

/** The kafka section of the configuration. */
record KafkaSection(
    Optional<String> bootstrapServers,
    String topicPrefix,
    Map<String, String> properties,
    boolean exactlyOnce,
    boolean fromLatest) {
  static KafkaSection read(Entries entries) {
    return new KafkaSection(
        entries.list(
            "kafka.bootstrap_servers",
            servers -> new KafkaSettings(String.join(",", servers), "").bootstrapServers()),
        entries.get("kafka.topic_prefix", KafkaSettings::requirePrefix).orElse(""),
        entries.all("kafka.properties", KafkaSettings::requireNoSecret),
        entries
            .get(
                "kafka.delivery",
                word -> Words.isSecond("delivery", word, "at-least-once", "exactly-once"))
            .orElse(false),
        entries
            .get("kafka.start", word -> Words.isSecond("start", word, "earliest", "latest"))
            .orElse(false));
  }

  Optional<KafkaSettings> settings() {
    return bootstrapServers.map(
        servers -> new KafkaSettings(servers, topicPrefix, properties, exactlyOnce, fromLatest));
  }
}
