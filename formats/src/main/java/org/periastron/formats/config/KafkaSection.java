package org.periastron.formats.config;

import java.util.Locale;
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
                word -> isSecond("delivery", word, "at-least-once", "exactly-once"))
            .orElse(false),
        entries
            .get("kafka.start", word -> isSecond("start", word, "earliest", "latest"))
            .orElse(false));
  }

  Optional<KafkaSettings> settings() {
    return bootstrapServers.map(
        servers -> new KafkaSettings(servers, topicPrefix, properties, exactlyOnce, fromLatest));
  }

  private static boolean isSecond(String name, String word, String first, String second) {
    String plain = word.strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
    if (!plain.equals(first) && !plain.equals(second)) {
      throw new IllegalArgumentException(
          name + " is " + Words.quoted(word) + "; it must be " + first + " or " + second);
    }
    return plain.equals(second);
  }
}
